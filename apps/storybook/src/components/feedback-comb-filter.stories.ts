import type { Meta } from "@storybook/web-components-vite";
import { FeedbackCombFilter } from "buttertone";
import { controlsFor } from "../controls/described.js";
import { channels } from "../controls/filter-controls.js";
import { COMB } from "../controls/settings.js";
import { about, effectStory } from "./pages.js";

export default {
  title: "Components/FeedbackCombFilter",
  tags: ["autodocs"],
  parameters: about(
    "`new FeedbackCombFilter(delayTime, resonance)` or `new FeedbackCombFilter(options)`: a replacement for `Tone.FeedbackCombFilter`. It rings at 1 / `delayTime`, and its delay can move at audio rate.",
  ),
} satisfies Meta;

export const Playground = effectStory(FeedbackCombFilter, {
  title: "FeedbackCombFilter",
  blurb: "A short delay that feeds itself. Negative resonance rings an octave lower, and hollow.",
  variable: "comb",
  controls: [...controlsFor("FeedbackCombFilter", COMB), channels({ value: 2 })],
});
