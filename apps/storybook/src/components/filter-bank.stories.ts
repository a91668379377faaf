import type { Meta } from "@storybook/web-components-vite";
import { FilterBank } from "buttertone";
import type { Values } from "../controls/controls.js";
import { soundCode } from "../audio/source.js";
import { controlsFor } from "../controls/described.js";
import { channels, count, FILTER, frequency, source } from "../controls/filter-controls.js";
import { about, effectStory } from "./pages.js";

export default {
  title: "Components/FilterBank",
  tags: ["autodocs"],
  parameters: about(
    "`new FilterBank({ size, ...filterOptions })` runs many filters in one worklet. Each of `bank.voices` is a `Filter` with its own input, output and Signals, and the `voices` option sets them apart. One voice cannot feed another of the same bank.",
  ),
} satisfies Meta;

/** The spacing, or the widest one that keeps the top voice within hearing. */
function audibleSpacing({ spacing, size, frequency: lowest }: Values): number {
  const room = 12 * Math.log2(frequency().max / Number(lowest));
  return Math.min(Number(spacing), Math.floor(room / (Number(size) - 1)));
}

export const Playground = effectStory(FilterBank, {
  title: "FilterBank",
  blurb: "Many filters in one worklet. Here they share a source, and tune noise into a chord.",
  variable: "bank",
  controls: [
    count("size", "Voices", 16, 6),
    frequency({ label: "Lowest", help: "The frequency of the first voice", min: 40, max: 4000, value: 220 }),
    count("spacing", "Spacing", 19, 7, {
      help: "From each of `voices` to the next",
      unit: "semitones",
      inEffect: audibleSpacing,
    }),
    ...controlsFor("FilterBank", { type: "bandpass", rolloff: -24, Q: 14 }, FILTER),
    channels(),
    source({ value: "noise" }),
  ],
  effect: {
    options: ({ spacing, frequency: lowest, ...options }) => ({
      ...options,
      voices: Array.from({ length: Number(options.size) }, (_, i) => ({
        frequency: Math.round(Number(lowest) * 2 ** ((i * Number(spacing)) / 12)),
      })),
    }),
    wire: ({ voices }, input, output) => void voices.forEach((voice) => input.chain(voice, output)),
    fixed: ["size"],
    curves: ({ voices }) => voices.map((node) => ({ node })),
  },
  use: (values) =>
    `const input = new Tone.Gain();\nfor (const voice of bank.voices) input.connect(voice.toDestination());\n\n${soundCode(values.source, "input")}`,
});
