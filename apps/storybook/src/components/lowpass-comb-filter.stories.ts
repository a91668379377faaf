import type { Meta } from "@storybook/web-components-vite";
import { LowpassCombFilter } from "buttertone";
import { controlsFor } from "../controls/described.js";
import { channels } from "../controls/filter-controls.js";
import { LOWPASS_COMB } from "../controls/settings.js";
import { about, effectStory } from "./pages.js";

export default {
  title: "Components/LowpassCombFilter",
  tags: ["autodocs"],
  parameters: about(
    "`new LowpassCombFilter(delayTime, resonance, dampening)` or `new LowpassCombFilter(options)`: a replacement for `Tone.LowpassCombFilter`, with `loopDampening`, a lowpass inside the loop.",
  ),
} satisfies Meta;

export const Playground = effectStory(LowpassCombFilter, {
  title: "LowpassCombFilter",
  blurb: "A comb with a lowpass before it, and one in its loop that lets the highs die first.",
  variable: "comb",
  controls: [...controlsFor("LowpassCombFilter", LOWPASS_COMB), channels({ value: 2 })],
});
