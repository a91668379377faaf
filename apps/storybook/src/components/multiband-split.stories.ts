import type { Meta } from "@storybook/web-components-vite";
import { MultibandSplit, type MultibandSplitOptions } from "buttertone";
import { threeBandCurves } from "../audio/curves.js";
import { effectRig, optionsOf, type Effect } from "../stage/effect.js";
import { source } from "../stage/filter-controls.js";
import { storyWithArgs } from "../stage/story.js";
import { program } from "../stage/to-code.js";
import { solo } from "./solo.js";
import { THREE_BAND_CONTROLS } from "./split-controls.js";

export default {
  title: "Components/MultibandSplit",
  tags: ["autodocs"],
  parameters: {
    docs: {
      description: {
        component:
          "`new MultibandSplit(lowFrequency, highFrequency)` or `new MultibandSplit(options)`: a drop-in for `Tone.MultibandSplit`, whose `low`, `mid` and `high` outputs sum flat.",
      },
    },
  },
} satisfies Meta;

const SOLOS = ["all", "low", "mid", "high"];

const split: Effect<MultibandSplit, [options: Partial<MultibandSplitOptions>, solo: number]> = {
  options: ({ solo: wanted, ...options }) => [options, SOLOS.indexOf(String(wanted))],
  create([options, wanted], input) {
    const node = new MultibandSplit(options);
    input.connect(node);
    solo([node.low, node.mid, node.high], wanted);
    return node;
  },
  update(node, [options, wanted]) {
    node.set(options);
    solo([node.low, node.mid, node.high], wanted);
  },
  curves: (node) => threeBandCurves(node),
};

export const Playground = storyWithArgs({
  title: "MultibandSplit",
  blurb: "Low, mid and high, each on its own output.",
  controls: [
    ...THREE_BAND_CONTROLS,
    { name: "solo", label: "Solo", help: "Not an option: the band to hear", options: SOLOS, value: "mid" },
    source(),
  ],
  build: (values) => effectRig(split, values),
  code: (values) =>
    program(
      "MultibandSplit",
      "split",
      optionsOf(split, values)[0],
      'new Tone.Noise("pink").connect(split).start();\nsplit.mid.toDestination();',
    ),
});
