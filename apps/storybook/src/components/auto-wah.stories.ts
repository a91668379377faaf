import type { Meta } from "@storybook/web-components-vite";
import { AutoWah } from "buttertone";
import { controlsFor, inside } from "../controls/described.js";
import { channels, FILTER } from "../controls/filter-controls.js";
import { WAH } from "../controls/settings.js";
import { about, effectStory } from "./pages.js";

export default {
  title: "Components/AutoWah",
  tags: ["autodocs"],
  parameters: about(
    '`new AutoWah(baseFrequency, octaves, sensitivity)` or `new AutoWah(options)`: a replacement for `Tone.AutoWah`, whose `filter` may be of any family. `filter: { family: "biquad" }` keeps the sound of the one in Tone.',
  ),
} satisfies Meta;

const SHOWN = { ...WAH, Q: 6, gain: 2, ...inside("filter.", { family: "ladder", rolloff: -24, drive: 0 }) };

export const Playground = effectStory(AutoWah, {
  title: "AutoWah",
  blurb: "The louder the sound, the higher the cutoff.",
  variable: "wah",
  controls: [
    ...controlsFor("AutoWah", SHOWN, inside("filter.", FILTER)).filter(({ name }) => name !== "filter.Q"),
    channels({ name: "filter.channels" }),
  ],
});
