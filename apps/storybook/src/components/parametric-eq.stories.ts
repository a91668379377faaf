import type { Meta } from "@storybook/web-components-vite";
import { ParametricEQ, type ParametricEQOptions } from "buttertone";
import { designCurve } from "../audio/curves.js";
import { initialValues, type Values } from "../stage/controls.js";
import { effectRig, inline, type Effect } from "../stage/effect.js";
import { channels, oversample, source } from "../stage/filter-controls.js";
import { storyWithArgs } from "../stage/story.js";
import { playNoiseThrough, program } from "../stage/to-code.js";
import { bandHandles, bandPanel, EQ_RANGE } from "./eq/band-views.js";
import { BAND_CONTROLS, bandOptions, slotOptions, slotsOf } from "./eq/bands.js";

export default {
  title: "Components/ParametricEQ",
  tags: ["autodocs"],
  parameters: {
    docs: {
      description: {
        component:
          "`new ParametricEQ(bands)` or `new ParametricEQ(options)`: up to 16 filters in series, in one worklet. Each of `eq.bands` has a Filter's Signals and options, and `bypass`. `oversample: \"4x\"` keeps a band's analog shape near 20 kHz.",
      },
    },
  },
} satisfies Meta;

const START: Values[] = [
  { type: "highpass", frequency: 40, rolloff: -24 },
  { type: "lowshelf", frequency: 150, gain: 5 },
  { frequency: 700, gain: -9, Q: 2 },
  { frequency: 4000, gain: 6 },
];

const sharedOf = ({ oversample, channels }: Values) => ({ oversample, channels }) as Partial<ParametricEQOptions>;

function effect(): Effect<ParametricEQ, Partial<ParametricEQOptions>> {
  let used: boolean[] = [];
  return {
    options(values) {
      used = slotsOf(values).map(Boolean);
      return { ...sharedOf(values), bands: slotOptions(slotsOf(values)) };
    },
    create: (options, input) => inline(new ParametricEQ(options), input),
    curves(eq) {
      const bands = eq.bands.filter((_, i) => used[i]).map(({ design }) => designCurve(design));
      return [{ ...designCurve(eq.design), label: "Sum" }, ...bands];
    },
  };
}

export const Playground = storyWithArgs({
  title: "Parametric EQ",
  blurb: "Double-click to add a band. Drag its handle for frequency and gain, and scroll over it for Q.",
  controls: [source(), oversample({ minor: false }), channels()],
  state: { slots: JSON.stringify(START.map((band) => ({ ...initialValues(BAND_CONTROLS), ...band }))), selected: 2 },
  range: EQ_RANGE,
  overlay: bandHandles,
  panel: bandPanel,
  takesFiles: true,
  build: (values) => effectRig(effect(), values),
  code(values) {
    const bands = slotsOf(values).flatMap((band) => (band ? [bandOptions(band)] : []));
    const options = { ...(bands.length > 0 && { bands }), ...sharedOf(values) };
    return program("ParametricEQ", "eq", options, playNoiseThrough("eq"));
  },
});
