import type { Meta } from "@storybook/web-components-vite";
import { LowpassCombFilter, type LowpassCombFilterOptions } from "buttertone";
import { effectRig, optionsOf, type Effect } from "../stage/effect.js";
import { inPage } from "../stage/in-page.js";
import { channels, source } from "../controls/filter-controls.js";
import { LOWPASS_COMB_CONTROLS } from "../controls/small-filter-controls.js";
import { storyWithArgs } from "../stage/story.js";
import { playThrough, program } from "../controls/to-code.js";

export default {
  title: "Components/LowpassCombFilter",
  tags: ["autodocs"],
  parameters: {
    docs: {
      description: {
        component:
          "`new LowpassCombFilter(delayTime, resonance, dampening)` or `new LowpassCombFilter(options)`: a replacement for `Tone.LowpassCombFilter`, with `loopDampening`, a lowpass inside the loop.",
      },
    },
  },
} satisfies Meta;

const comb: Effect<LowpassCombFilter, Partial<LowpassCombFilterOptions>> = {
  create: (options) => new LowpassCombFilter(options),
};

export const Playground = storyWithArgs({
  title: "LowpassCombFilter",
  blurb: "A comb with a lowpass before it, and one in its loop that lets the highs die first.",
  controls: [...LOWPASS_COMB_CONTROLS, channels({ value: 2 }), source()],
  takesFiles: true,
  launch: inPage((values) => effectRig(comb, values)),
  code: (values) => program("LowpassCombFilter", "comb", optionsOf(comb, values), playThrough("comb", values.source)),
});
