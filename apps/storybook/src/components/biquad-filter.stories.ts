import type { Meta } from "@storybook/web-components-vite";
import { BiquadFilter, type BiquadFilterOptions } from "buttertone";
import { filterCurve } from "../audio/curves.js";
import { effectRig, inline, optionsOf, type Effect } from "../stage/effect.js";
import { channels, detune, source } from "../stage/filter-controls.js";
import { BIQUAD_CONTROLS } from "../stage/small-filter-controls.js";
import { storyWithArgs } from "../stage/story.js";
import { playNoiseThrough, program } from "../stage/to-code.js";

export default {
  title: "Components/BiquadFilter",
  tags: ["autodocs"],
  parameters: {
    docs: {
      description: {
        component:
          "`new BiquadFilter(frequency, type)` or `new BiquadFilter(options)`: a drop-in for `Tone.BiquadFilter`, with the same curves. For a lowpass or highpass, `Q` is in dB.",
      },
    },
  },
} satisfies Meta;

const filter: Effect<BiquadFilter, Partial<BiquadFilterOptions>> = {
  create: (options, input) => inline(new BiquadFilter(options), input),
  curves: (node) => [filterCurve(node)],
};

export const Playground = storyWithArgs({
  title: "BiquadFilter",
  blurb: "Web Audio's own curves, with no zipper noise when a slider moves.",
  controls: [...BIQUAD_CONTROLS, detune(), channels(), source()],
  takesFiles: true,
  build: (values) => effectRig(filter, values),
  code: (values) => program("BiquadFilter", "filter", optionsOf(filter, values), playNoiseThrough("filter")),
});
