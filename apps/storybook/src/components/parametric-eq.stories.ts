import type { Meta } from "@storybook/web-components-vite";
import { storyWithArgs } from "../stage/story.js";
import { keptAs } from "../storage/kept-work.js";
import { eqPage } from "./eq/eq-page.js";
import { eqKeeping } from "./eq/keeping.js";
import { about } from "./pages.js";

export default {
  title: "Components/ParametricEQ",
  tags: ["autodocs"],
  parameters: about(
    "`new ParametricEQ(bands)` or `new ParametricEQ(options)`: up to 64 filters in series, in one worklet. Each of `eq.bands` has a Filter's Signals and options, and `bypass`. `add`, `remove` and `size` change their number while it plays. `readPreset` gives its options from an Equalizer APO preset. `oversample: \"4x\"` keeps a band's analog shape near 20 kHz.",
  ),
} satisfies Meta;

export const Playground = storyWithArgs({
  ...eqPage,
  title: "Parametric EQ",
  blurb:
    "Press “Add a band”, or double-click the plot. Drag a handle for frequency and gain, and set Q in the band's row. Or open a preset for your headphones.",
  keeper: keptAs(eqKeeping(eqPage.controls)),
});
