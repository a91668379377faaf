import type { Meta } from "@storybook/web-components-vite";
import { FilterBank, type FilterBankOptions } from "buttertone";
import { soundCode } from "../audio/source.js";
import type { Values } from "../controls/controls.js";
import { effectRig, optionsOf, type Effect } from "../stage/effect.js";
import { inPage } from "../stage/in-page.js";
import { amount, filterOptions, frequency, source } from "../controls/filter-controls.js";
import { storyWithArgs } from "../stage/story.js";
import { program } from "../controls/to-code.js";

export default {
  title: "Components/FilterBank",
  tags: ["autodocs"],
  parameters: {
    docs: {
      description: {
        component:
          "`new FilterBank({ size, ...filterOptions })` runs many filters in one worklet. Each of `bank.voices` is a `Filter` with its own input, output and Signals, and the `voices` option sets them apart. One voice cannot feed another of the same bank.",
      },
    },
  },
} satisfies Meta;

/** The spacing, or the widest one that keeps the top voice within hearing. */
function audibleSpacing({ spacing, size, frequency: lowest }: Values): number {
  const room = 12 * Math.log2(frequency().max / Number(lowest));
  return Math.min(Number(spacing), Math.floor(room / (Number(size) - 1)));
}

const bank: Effect<FilterBank, Partial<FilterBankOptions>> = {
  options: ({ spacing, frequency: lowest, ...options }) => ({
    ...options,
    voices: Array.from({ length: Number(options.size) }, (_, i) => ({
      frequency: Math.round(Number(lowest) * 2 ** ((i * Number(spacing)) / 12)),
    })),
  }),
  create: (options) => new FilterBank(options),
  wire: ({ voices }, input, output) => void voices.forEach((voice) => input.chain(voice, output)),
  fixed: ["size"],
  curves: ({ voices }) => voices.map((node) => ({ node })),
};

export const Playground = storyWithArgs({
  title: "FilterBank",
  blurb: "Many filters in one worklet. Here they share a source, and tune noise into a chord.",
  controls: [
    amount({
      name: "size",
      label: "Voices",
      help: "It cannot change on a node, so this page creates a new one",
      min: 1,
      max: 16,
      step: 1,
      value: 6,
    }),
    frequency({ label: "Lowest", help: "The frequency of the first voice", min: 40, max: 4000, value: 220 }),
    amount({
      name: "spacing",
      label: "Spacing",
      help: "Sets the `voices` option: from each voice to the next",
      min: 1,
      max: 19,
      step: 1,
      unit: "semitones",
      inEffect: audibleSpacing,
      value: 7,
    }),
    ...filterOptions("", { type: "bandpass", rolloff: -24, Q: 14 }),
    source({ value: "noise" }),
  ],
  takesFiles: true,
  launch: inPage((values) => effectRig(bank, values)),
  code: (values) =>
    program(
      "FilterBank",
      "bank",
      optionsOf(bank, values),
      `const input = new Tone.Gain();\nfor (const voice of bank.voices) input.connect(voice.toDestination());\n\n${soundCode(values.source, "input")}`,
    ),
});
