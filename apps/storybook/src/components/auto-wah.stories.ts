import type { Meta } from "@storybook/web-components-vite";
import { AutoWah, type AutoWahOptions } from "buttertone";
import { effectRig, optionsOf, type Effect } from "../stage/effect.js";
import { inPage } from "../stage/in-page.js";
import { amount, filterOptions, gain, level, resonance, source } from "../controls/filter-controls.js";
import { storyWithArgs } from "../stage/story.js";
import { playThrough, program } from "../controls/to-code.js";
import { sweepControls } from "./sweep-controls.js";

export default {
  title: "Components/AutoWah",
  tags: ["autodocs"],
  parameters: {
    docs: {
      description: {
        component:
          '`new AutoWah(baseFrequency, octaves, sensitivity)` or `new AutoWah(options)`: a replacement for `Tone.AutoWah`, whose `filter` may be of any family. `filter: { family: "biquad" }` keeps the sound of the one in Tone.',
      },
    },
  },
} satisfies Meta;

const wah: Effect<AutoWah, Partial<AutoWahOptions>> = { create: (options) => new AutoWah(options) };

export const Playground = storyWithArgs({
  title: "AutoWah",
  blurb: "The louder the sound, the higher the cutoff.",
  controls: [
    ...sweepControls(200, 5, 1),
    level({
      name: "sensitivity",
      label: "Sensitivity",
      help: "The level that opens it fully",
      max: 0,
      floor: undefined,
      value: -6,
    }),
    amount({
      name: "follower",
      label: "Follower",
      help: "How slowly the cutoff follows the input level",
      min: 0.01,
      unit: "s",
      value: 0.1,
    }),
    resonance({ value: 6 }),
    gain({ help: "The gain of a peak that follows the cutoff", applies: undefined, value: 2 }),
    ...filterOptions("filter.", { family: "ladder", rolloff: -24, drive: 0 }).filter(({ name }) => name !== "filter.Q"),
    source(),
  ],
  takesFiles: true,
  launch: inPage((values) => effectRig(wah, values)),
  code: (values) => program("AutoWah", "wah", optionsOf(wah, values), playThrough("wah", values.source)),
});
