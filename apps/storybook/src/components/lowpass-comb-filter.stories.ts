import type { Meta } from "@storybook/web-components-vite";
import { LowpassCombFilter, type LowpassCombFilterOptions } from "buttertone";
import { combCurve } from "../audio/effect-curves.js";
import { effectRig, inline, optionsOf, type Effect } from "../stage/effect.js";
import { channels, source } from "../stage/filter-controls.js";
import { LOWPASS_COMB_CONTROLS } from "../stage/small-filter-controls.js";
import { storyWithArgs } from "../stage/story.js";
import { playNoiseThrough, program } from "../stage/to-code.js";

export default {
  title: "Components/LowpassCombFilter",
  tags: ["autodocs"],
  parameters: {
    docs: {
      description: {
        component:
          "`new LowpassCombFilter(delayTime, resonance, dampening)` or `new LowpassCombFilter(options)`: a drop-in for `Tone.LowpassCombFilter`, with `loopDampening`, a lowpass inside the loop.",
      },
    },
  },
} satisfies Meta;

const comb: Effect<LowpassCombFilter, Partial<LowpassCombFilterOptions>> = {
  create: (options, input) => inline(new LowpassCombFilter(options), input),
  curves: (node) => [combCurve(node)],
};

export const Playground = storyWithArgs({
  title: "LowpassCombFilter",
  blurb: "A comb with a lowpass before it, and one in its loop that lets the highs die first.",
  controls: [...LOWPASS_COMB_CONTROLS, channels(), source()],
  takesFiles: true,
  build: (values) => effectRig(comb, values),
  code: (values) => program("LowpassCombFilter", "comb", optionsOf(comb, values), playNoiseThrough("comb")),
});
