import type { Meta } from "@storybook/web-components-vite";
import { Crossover, type CrossoverOptions } from "buttertone";
import { bandCurves } from "../audio/curves.js";
import { effectRig, optionsOf, type Effect } from "../stage/effect.js";
import { amount, frequency, source } from "../stage/filter-controls.js";
import { storyWithArgs } from "../stage/story.js";
import { program } from "../stage/to-code.js";
import { solo } from "./solo.js";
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

const crossover: Effect<Crossover, [options: Partial<CrossoverOptions>, solo: number]> = {
  options({ bands, lowest, highest, solo: wanted, ...options }) {
    const [splits, low, high] = [Number(bands) - 1, Number(lowest), Number(highest)];
    const frequencies = Array.from({ length: splits }, (_, i) =>
      Math.round(low * (high / low) ** (i / (splits - 1 || 1))),
    );
    return [{ frequencies, ...options }, Math.min(Number(wanted), Number(bands))];
  },
  create([options, wanted], input) {
    const node = new Crossover(options);
    input.connect(node);
    solo(node.bands, wanted);
    return node;
  },
  fixed: ["bands"],
  update: (node, [options, wanted]) => solo(node.set(options).bands, wanted),
  curves: (node) => bandCurves(node, [...node.frequencies]),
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
    frequency({ name: "highest", label: "Last split", help: "The last of `frequencies`", value: 4000 }),
    ...SPLIT_CONTROLS,
    amount({
      name: "solo",
      label: "Solo",
      help: "Not an option: the band to hear",
      max: 8,
      step: 1,
      floor: "all",
      value: 0,
    }),
    source(),
  ],
  build: (values) => effectRig(crossover, values),
  code: (values) =>
    program(
      "Crossover",
      "crossover",
      optionsOf(crossover, values)[0],
      'new Tone.Noise("pink").connect(crossover).start();\nfor (const band of crossover.bands) band.toDestination();',
    ),
});
