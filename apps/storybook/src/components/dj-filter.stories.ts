import type { Meta } from "@storybook/web-components-vite";
import { DJFilter } from "buttertone";
import { controlsFor } from "../controls/described.js";
import { channels } from "../controls/filter-controls.js";
import { DJ } from "../controls/settings.js";
import { about, effectStory } from "./pages.js";

export default {
  title: "Components/DJFilter",
  tags: ["autodocs"],
  parameters: about(
    "`new DJFilter(position)` or `new DJFilter(options)`: the one knob of a DJ mixer. `position` and `Q` are Signals. At a position of 0 the output is exactly the input.",
  ),
} satisfies Meta;

export const Playground = effectStory(DJFilter, {
  title: "DJFilter",
  blurb: "One knob: a lowpass to the left, a highpass to the right, and at the centre nothing at all.",
  variable: "filter",
  controls: [...controlsFor("DJFilter", DJ), channels()],
});
