import type { Meta } from "@storybook/web-components-vite";
import { BiquadFilter, type BiquadFilterOptions } from "buttertone";
import { effectRig, optionsOf, type Effect } from "../stage/effect.js";
import { inPage } from "../stage/in-page.js";
import { channels, detune, source } from "../controls/filter-controls.js";
import { BIQUAD_CONTROLS } from "../controls/small-filter-controls.js";
import { storyWithArgs } from "../stage/story.js";
import { playThrough, program } from "../controls/to-code.js";

export default {
  title: "Components/BiquadFilter",
  tags: ["autodocs"],
  parameters: {
    docs: {
      description: {
        component:
          "`new BiquadFilter(frequency, type)` or `new BiquadFilter(options)`: a replacement for `Tone.BiquadFilter`, with the same curves. For a lowpass or highpass, `Q` is in dB.",
      },
    },
  },
} satisfies Meta;

const filter: Effect<BiquadFilter, Partial<BiquadFilterOptions>> = {
  create: (options) => new BiquadFilter(options),
};

export const Playground = storyWithArgs({
  title: "BiquadFilter",
  blurb: "Web Audio's own curves, with no zipper noise when a slider moves.",
  controls: [...BIQUAD_CONTROLS, detune(), channels(), source()],
  takesFiles: true,
  launch: inPage((values) => effectRig(filter, values)),
  code: (values) => program("BiquadFilter", "filter", optionsOf(filter, values), playThrough("filter", values.source)),
});
