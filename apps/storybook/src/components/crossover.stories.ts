import type { Meta } from "@storybook/web-components-vite";
import { Crossover, type CrossoverOptions } from "buttertone";
import { bandCurves } from "../audio/curves.js";
import { soundCode } from "../audio/source.js";
import { controlsFor } from "../controls/described.js";
import { channels, count, frequency } from "../controls/filter-controls.js";
import { about, effectStory, SPLIT_OPTIONS } from "./pages.js";
import { bandsCode, wireBands } from "./solo.js";

export default {
  title: "Components/Crossover",
  tags: ["autodocs"],
  parameters: about(
    "`new Crossover(frequencies, rolloff)` or `new Crossover(options)` splits a signal into 2 to 8 Linkwitz-Riley `bands` that sum flat. Its `frequencies` are Signals, and may cross.",
  ),
} satisfies Meta;

const each = <T>(length: number, make: (index: number) => T) => Array.from({ length }, (_, i) => make(i));

export const Playground = effectStory(Crossover, {
  title: "Crossover",
  blurb: "Up to eight bands whose sum is flat, wherever the splits are. Solo one to hear it.",
  variable: "crossover",
  controls: [
    count("bands", "Bands", 8, 4, { min: 2 }),
    frequency({ name: "lowest", label: "First split", help: "The first of `frequencies`", value: 150 }),
    frequency({ name: "highest", label: "Last split", applies: ({ bands }) => Number(bands) > 2, value: 4000 }),
    ...controlsFor("Crossover", { rolloff: -24 }, SPLIT_OPTIONS),
    channels(),
    count("solo", "Solo", 8, 0, {
      help: "Not an option: the band to hear",
      min: 0,
      floor: "all",
      inEffect: ({ solo, bands }) => Math.min(Number(solo), Number(bands)),
    }),
  ],
  takesFiles: false,
  effect: {
    options({ bands, lowest, highest, rolloff, Q, smoothing, channels }) {
      const [splits, low, high] = [Number(bands) - 1, Number(lowest), Number(highest)];
      const frequencies = each(splits, (i) => Math.round(low * (high / low) ** (i / (splits - 1 || 1))));
      return { frequencies, rolloff, Q, smoothing, channels } as Partial<CrossoverOptions>;
    },
    wire(node, input, output) {
      input.connect(node);
      const solo = wireBands(node.bands, output);
      return (values) => solo(Number(values.solo));
    },
    fixed: ["bands"],
    curves: (node) =>
      bandCurves(
        node,
        each(node.bands.length, (i) => `Band ${i + 1}`),
      ),
  },
  use({ bands, solo, source }) {
    const names = each(Number(bands), (i) => `crossover.bands[${i}]`);
    return `${bandsCode(names, Number(solo))}\n\n${soundCode(source, "crossover")}`;
  },
});
