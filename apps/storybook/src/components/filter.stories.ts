import type { Meta } from "@storybook/web-components-vite";
import { Filter } from "buttertone";
import { controlsFor } from "../controls/described.js";
import { channels, FILTER } from "../controls/filter-controls.js";
import { about, effectStory } from "./pages.js";

export default {
  title: "Components/Filter",
  tags: ["autodocs"],
  parameters: about(
    '`new Filter(frequency, type, rolloff)` or `new Filter(options)`: a replacement for `Tone.Filter`. `frequency`, `detune`, `Q`, `gain`, `drive` and `morph` are Signals, which follow an LFO exactly and are smoothed when they jump. The other options crossfade. `family: "biquad"` keeps the sound of Tone\'s filter.',
  ),
} satisfies Meta;

const SHOWN = {
  frequency: 1000,
  type: "lowpass",
  family: "butterworth",
  rolloff: -24,
  Q: 2,
  gain: 6,
  drive: 0,
  morph: 0,
};

export const Playground = effectStory(Filter, {
  title: "Filter",
  blurb:
    "Eight types such as lowpass and notch, in families from Butterworth to a ladder circuit, with any slope from 6 to 192 dB an octave. Drag the handle.",
  variable: "filter",
  controls: [...controlsFor("Filter", SHOWN, FILTER), channels()],
  hasHandle: true,
});
