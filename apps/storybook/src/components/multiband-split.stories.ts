import type { Meta } from "@storybook/web-components-vite";
import { MultibandSplit } from "buttertone";
import { without, type Values } from "../controls/controls.js";
import { bandCurves } from "../audio/curves.js";
import { soundCode } from "../audio/source.js";
import { channels } from "../controls/filter-controls.js";
import { about, effectStory, threeBandControls } from "./pages.js";
import { bandsCode, wireBands } from "./solo.js";

export default {
  title: "Components/MultibandSplit",
  tags: ["autodocs"],
  parameters: about(
    "`new MultibandSplit(lowFrequency, highFrequency)` or `new MultibandSplit(options)`: a replacement for `Tone.MultibandSplit`, whose `low`, `mid` and `high` outputs sum flat.",
  ),
} satisfies Meta;

const SOLOS = ["all", "low", "mid", "high"];
const soloOf = ({ solo }: Values) => SOLOS.indexOf(String(solo));

export const Playground = effectStory(MultibandSplit, {
  title: "MultibandSplit",
  blurb: "Low, mid and high, each on its own output.",
  variable: "split",
  controls: [
    ...threeBandControls("MultibandSplit"),
    channels(),
    { name: "solo", label: "Solo", help: "Not an option: the band to hear", options: SOLOS, value: "mid" },
  ],
  takesFiles: false,
  effect: {
    options: (values) => without(values, "solo"),
    wire(node, input, output) {
      input.connect(node);
      const solo = wireBands([node.low, node.mid, node.high], output);
      return (values) => solo(soloOf(values));
    },
    curves: (node) => bandCurves(node),
  },
  use: (values) =>
    `${bandsCode(["split.low", "split.mid", "split.high"], soloOf(values))}\n\n${soundCode(values.source, "split")}`,
});
