import type { Meta } from "@storybook/web-components-vite";
import { OnePoleFilter } from "buttertone";
import { controlsFor } from "../controls/described.js";
import { channels } from "../controls/filter-controls.js";
import { ONE_POLE } from "../controls/settings.js";
import { about, effectStory } from "./pages.js";

export default {
  title: "Components/OnePoleFilter",
  tags: ["autodocs"],
  parameters: about(
    "`new OnePoleFilter(frequency, type)` or `new OnePoleFilter(options)`: a replacement for `Tone.OnePoleFilter`. `frequency` is a plain property, as in Tone, and `detune` is a Signal for modulators.",
  ),
} satisfies Meta;

export const Playground = effectStory(OnePoleFilter, {
  title: "OnePoleFilter",
  blurb: "The gentlest slope, 6 dB per octave, and 3.01 dB down at any cutoff.",
  variable: "filter",
  controls: [...controlsFor("OnePoleFilter", { ...ONE_POLE, detune: 0 }), channels()],
});
