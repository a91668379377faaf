import type { Meta } from "@storybook/web-components-vite";
import { Crossover, type CrossoverOptions } from "buttertone";
import { bandCurves } from "../audio/curves.js";
import { soundCode } from "../audio/source.js";
import { effectRig, optionsOf, type Effect } from "../stage/effect.js";
import { inPage } from "../stage/in-page.js";
import { amount, frequency, source } from "../controls/filter-controls.js";
import { storyWithArgs } from "../stage/story.js";
import { program } from "../controls/to-code.js";
import { bandsCode, wireBands } from "./solo.js";
import { SPLIT_CONTROLS } from "./split-controls.js";

export default {
  title: "Components/Crossover",
  tags: ["autodocs"],
  parameters: {
    docs: {
      description: {
        component:
          "`new Crossover(frequencies, rolloff)` or `new Crossover(options)` splits a signal into 2 to 8 Linkwitz-Riley `bands` that sum flat. Its `frequencies` are Signals, and may cross.",
      },
    },
  },
} satisfies Meta;

const eachBand = (count: number, name: (index: number) => string) => Array.from({ length: count }, (_, i) => name(i));

const crossover: Effect<Crossover, Partial<CrossoverOptions>> = {
  options({ bands, lowest, highest, rolloff, Q, smoothing, channels }) {
    const [splits, low, high] = [Number(bands) - 1, Number(lowest), Number(highest)];
    const frequencies = Array.from({ length: splits }, (_, i) =>
      Math.round(low * (high / low) ** (i / (splits - 1 || 1))),
    );
    return { frequencies, rolloff, Q, smoothing, channels } as Partial<CrossoverOptions>;
  },
  create: (options) => new Crossover(options),
  wire(node, input, output) {
    input.connect(node);
    const solo = wireBands(node.bands, output);
    return (values) => solo(Number(values.solo));
  },
  fixed: ["bands"],
  curves: (node) =>
    bandCurves(
      node,
      eachBand(node.bands.length, (i) => `Band ${i + 1}`),
    ),
};

export const Playground = storyWithArgs({
  title: "Crossover",
  blurb: "Up to eight bands whose sum is flat, wherever the splits are. Solo one to hear it.",
  controls: [
    amount({
      name: "bands",
      label: "Bands",
      help: "One more than the length of `frequencies`, which is fixed when the node is made",
      min: 2,
      max: 8,
      step: 1,
      value: 4,
    }),
    frequency({ name: "lowest", label: "First split", help: "The first of `frequencies`", value: 150 }),
    frequency({
      name: "highest",
      label: "Last split",
      help: "The last of `frequencies`",
      applies: ({ bands }) => Number(bands) > 2,
      value: 4000,
    }),
    ...SPLIT_CONTROLS,
    amount({
      name: "solo",
      label: "Solo",
      help: "Not an option: the band to hear",
      max: 8,
      step: 1,
      floor: "all",
      inEffect: ({ solo, bands }) => Math.min(Number(solo), Number(bands)),
      value: 0,
    }),
    source(),
  ],
  launch: inPage((values) => effectRig(crossover, values)),
  code(values) {
    const bands = bandsCode(
      eachBand(Number(values.bands), (i) => `crossover.bands[${i}]`),
      Number(values.solo),
    );
    const use = `${bands}\n\n${soundCode(values.source, "crossover")}`;
    return program("Crossover", "crossover", optionsOf(crossover, values), use);
  },
});
