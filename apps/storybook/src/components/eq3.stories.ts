import type { Meta } from "@storybook/web-components-vite";
import { EQ3, type EQ3Options } from "buttertone";
import { bandCurves } from "../audio/curves.js";
import { effectRig, optionsOf, type Effect } from "../stage/effect.js";
import { inPage } from "../stage/in-page.js";
import { killable, level, source } from "../controls/filter-controls.js";
import { storyWithArgs } from "../stage/story.js";
import { playThrough, program } from "../controls/to-code.js";
import { THREE_BAND_CONTROLS } from "./split-controls.js";

export default {
  title: "Components/EQ3",
  tags: ["autodocs"],
  parameters: {
    docs: {
      description: {
        component:
          "`new EQ3(low, mid, high)` or `new EQ3(options)`: a replacement for `Tone.EQ3` that is flat at rest. A level of `-Infinity` kills its band.",
      },
    },
  },
} satisfies Meta;

const eq: Effect<EQ3, Partial<EQ3Options> & Pick<EQ3Options, "low" | "mid" | "high">> = {
  options: (values) => ({
    ...values,
    low: killable(values.low),
    mid: killable(values.mid),
    high: killable(values.high),
  }),
  create: (options) => new EQ3(options),
  curves: (node) => bandCurves(node),
};

export const Playground = storyWithArgs({
  title: "EQ3",
  blurb: "A three-band EQ that changes nothing until you ask it to.",
  controls: [
    level({ name: "low", label: "Low", value: 4 }),
    level({ name: "mid", label: "Mid", value: -9 }),
    level({ name: "high", label: "High" }),
    ...THREE_BAND_CONTROLS,
    source(),
  ],
  takesFiles: true,
  launch: inPage((values) => effectRig(eq, values)),
  code: (values) => program("EQ3", "eq", optionsOf(eq, values), playThrough("eq", values.source)),
});
