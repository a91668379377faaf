import type { Meta } from "@storybook/web-components-vite";
import { BiquadFilter } from "buttertone";
import { controlsFor } from "../controls/described.js";
import { channels } from "../controls/filter-controls.js";
import { BIQUAD } from "../controls/settings.js";
import { about, effectStory } from "./pages.js";

export default {
  title: "Components/BiquadFilter",
  tags: ["autodocs"],
  parameters: about(
    "`new BiquadFilter(frequency, type)` or `new BiquadFilter(options)`: a replacement for `Tone.BiquadFilter`, with the same curves. For a lowpass or highpass, `Q` is in dB.",
  ),
} satisfies Meta;

export const Playground = effectStory(BiquadFilter, {
  title: "BiquadFilter",
  blurb: "Web Audio's own curves, with no zipper noise when a slider moves.",
  variable: "filter",
  controls: [...controlsFor("BiquadFilter", BIQUAD, { detune: 0 }), channels()],
});
