import type { Meta } from "@storybook/web-components-vite";
import { EQ3 } from "buttertone";
import { bandCurves } from "../audio/curves.js";
import { channels, killable } from "../controls/filter-controls.js";
import { about, effectStory, threeBandControls } from "./pages.js";

export default {
  title: "Components/EQ3",
  tags: ["autodocs"],
  parameters: about(
    "`new EQ3(low, mid, high)` or `new EQ3(options)`: a replacement for `Tone.EQ3` that is flat at rest. A level of `-Infinity` kills its band.",
  ),
} satisfies Meta;

const level = (value: number) => ({ value, floor: "off" });

export const Playground = effectStory(EQ3, {
  title: "EQ3",
  blurb: "A three-band EQ that changes nothing until you ask it to.",
  variable: "eq",
  controls: [...threeBandControls("EQ3", { low: level(4), mid: level(-9), high: level(0) }), channels()],
  effect: {
    options: ({ low, mid, high, ...rest }) => ({
      low: killable(low),
      mid: killable(mid),
      high: killable(high),
      ...rest,
    }),
    curves: (node) => bandCurves(node),
  },
});
