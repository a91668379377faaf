import type { Meta } from "@storybook/web-components-vite";
import { FeedbackCombFilter, type FeedbackCombFilterOptions } from "buttertone";
import { effectRig, optionsOf, type Effect } from "../stage/effect.js";
import { inPage } from "../stage/in-page.js";
import { channels, source } from "../controls/filter-controls.js";
import { COMB_CONTROLS } from "../controls/small-filter-controls.js";
import { storyWithArgs } from "../stage/story.js";
import { playThrough, program } from "../controls/to-code.js";

export default {
  title: "Components/FeedbackCombFilter",
  tags: ["autodocs"],
  parameters: {
    docs: {
      description: {
        component:
          "`new FeedbackCombFilter(delayTime, resonance)` or `new FeedbackCombFilter(options)`: a replacement for `Tone.FeedbackCombFilter`. It rings at 1 / `delayTime`, and its delay can move at audio rate.",
      },
    },
  },
} satisfies Meta;

const comb: Effect<FeedbackCombFilter, Partial<FeedbackCombFilterOptions>> = {
  create: (options) => new FeedbackCombFilter(options),
};

export const Playground = storyWithArgs({
  title: "FeedbackCombFilter",
  blurb: "A short delay that feeds itself. Negative resonance rings an octave lower, and hollow.",
  controls: [...COMB_CONTROLS, channels({ value: 2 }), source()],
  takesFiles: true,
  launch: inPage((values) => effectRig(comb, values)),
  code: (values) => program("FeedbackCombFilter", "comb", optionsOf(comb, values), playThrough("comb", values.source)),
});
