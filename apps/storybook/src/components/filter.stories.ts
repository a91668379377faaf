import type { Meta } from "@storybook/web-components-vite";
import { effectRig, optionsOf } from "../stage/effect.js";
import { inPage } from "../stage/in-page.js";
import { filterOptions, frequency, source } from "../controls/filter-controls.js";
import { filterEffect } from "../stage/filter-effect.js";
import { storyWithArgs } from "../stage/story.js";
import { playThrough, program } from "../controls/to-code.js";

export default {
  title: "Components/Filter",
  tags: ["autodocs"],
  parameters: {
    docs: {
      description: {
        component:
          '`new Filter(frequency, type, rolloff)` or `new Filter(options)`: a replacement for `Tone.Filter`. `frequency`, `detune`, `Q`, `gain`, `drive` and `morph` are Signals, which follow an LFO exactly and are smoothed when they jump. The other options crossfade. `family: "biquad"` keeps the sound of Tone\'s filter.',
      },
    },
  },
} satisfies Meta;

export const Playground = storyWithArgs({
  title: "Filter",
  blurb:
    "Eight types, from Butterworth to a ladder circuit, and any slope from 6 to 192 dB an octave. Drag the handle.",
  controls: [
    frequency(),
    ...filterOptions("", { type: "lowpass", family: "butterworth", rolloff: -24, Q: 2, gain: 6, drive: 0, morph: 0 }),
    source(),
  ],
  hasHandle: true,
  takesFiles: true,
  launch: inPage((values) => effectRig(filterEffect, values)),
  code: (values) => program("Filter", "filter", optionsOf(filterEffect, values), playThrough("filter", values.source)),
});
