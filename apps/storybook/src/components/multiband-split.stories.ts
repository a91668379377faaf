import type { Meta } from "@storybook/web-components-vite";
import { MultibandSplit, type MultibandSplitOptions } from "buttertone";
import { bandCurves } from "../audio/curves.js";
import { soundCode } from "../audio/source.js";
import type { Values } from "../controls/controls.js";
import { effectRig, optionsOf, type Effect } from "../stage/effect.js";
import { inPage } from "../stage/in-page.js";
import { source } from "../controls/filter-controls.js";
import { storyWithArgs } from "../stage/story.js";
import { program } from "../controls/to-code.js";
import { bandsCode, wireBands } from "./solo.js";
import { THREE_BAND_CONTROLS } from "./split-controls.js";

export default {
  title: "Components/MultibandSplit",
  tags: ["autodocs"],
  parameters: {
    docs: {
      description: {
        component:
          "`new MultibandSplit(lowFrequency, highFrequency)` or `new MultibandSplit(options)`: a replacement for `Tone.MultibandSplit`, whose `low`, `mid` and `high` outputs sum flat.",
      },
    },
  },
} satisfies Meta;

const SOLOS = ["all", "low", "mid", "high"];

const soloOf = ({ solo }: Values) => SOLOS.indexOf(String(solo));

const split: Effect<MultibandSplit, Partial<MultibandSplitOptions>> = {
  options: (values) => Object.fromEntries(Object.entries(values).filter(([name]) => name !== "solo")),
  create: (options) => new MultibandSplit(options),
  wire(node, input, output) {
    input.connect(node);
    const solo = wireBands([node.low, node.mid, node.high], output);
    return (values) => solo(soloOf(values));
  },
  curves: (node) => bandCurves(node),
};

export const Playground = storyWithArgs({
  title: "MultibandSplit",
  blurb: "Low, mid and high, each on its own output.",
  controls: [
    ...THREE_BAND_CONTROLS,
    { name: "solo", label: "Solo", help: "Not an option: the band to hear", options: SOLOS, value: "mid" },
    source(),
  ],
  launch: inPage((values) => effectRig(split, values)),
  code(values) {
    const bands = bandsCode(["split.low", "split.mid", "split.high"], soloOf(values));
    return program(
      "MultibandSplit",
      "split",
      optionsOf(split, values),
      `${bands}\n\n${soundCode(values.source, "split")}`,
    );
  },
});
