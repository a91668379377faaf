import type { Meta } from "@storybook/web-components-vite";
import { ParametricEQ, type ParametricEQOptions } from "buttertone";
import { html } from "lit";
import { designCurve } from "../audio/curves.js";
import type { Values } from "../stage/controls.js";
import { effectRig, inline, type Effect } from "../stage/effect.js";
import { channels, level, oversample, source } from "../stage/filter-controls.js";
import { storyWithArgs } from "../stage/story.js";
import { playNoiseThrough, program } from "../stage/to-code.js";
import { bandHandles, bandPanel, EQ_RANGE } from "./eq/band-views.js";
import { bandsOf, slotOptions, slotsOf, withBands } from "./eq/bands.js";
import { eqKeeping } from "./eq/keeping.js";
import "./eq/preset-desk.js";

export default {
  title: "Components/ParametricEQ",
  tags: ["autodocs"],
  parameters: {
    docs: {
      description: {
        component:
          "`new ParametricEQ(bands)` or `new ParametricEQ(options)`: up to 64 filters in series, in one worklet. Each of `eq.bands` has a Filter's Signals and options, and `bypass`. `add`, `remove` and `size` change their number while it plays. `readPreset` gives its options from an Equalizer APO preset. `oversample: \"4x\"` keeps a band's analog shape near 20 kHz.",
      },
    },
  },
} satisfies Meta;

const START: ParametricEQOptions["bands"] = [
  { type: "highpass", frequency: 40, rolloff: -24 },
  { type: "lowshelf", frequency: 150, gain: 5 },
  { frequency: 700, gain: -9, Q: 2 },
  { frequency: 4000, gain: 6 },
];

const CONTROLS = [
  level({ name: "preamp", label: "Preamp", help: "On the whole", min: -24, step: 0.1, floor: undefined }),
  source(),
  oversample({ minor: false }),
  channels(),
];

const sharedOf = ({ preamp, oversample, channels }: Values) =>
  ({ preamp, oversample, channels }) as Partial<ParametricEQOptions>;

function effect(): Effect<ParametricEQ, Partial<ParametricEQOptions>> {
  let used: boolean[] = [];
  return {
    options(values) {
      used = slotsOf(values).map(Boolean);
      return { ...sharedOf(values), size: used.length, bands: slotOptions(slotsOf(values)) };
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
  blurb:
    "Double-click to add a band. Drag its handle for frequency and gain, and scroll over it for Q, or for a shelf's steepness. Or open a preset for your headphones.",
  controls: CONTROLS,
  state: withBands(START, 2),
  keeping: eqKeeping(CONTROLS),
  range: EQ_RANGE,
  overlay: bandHandles,
  panel: bandPanel,
  takesFiles: true,
  build: (values) => effectRig(effect(), values),
  extras: (values, stage) => html`<preset-desk class="card" .values=${values} .stage=${stage}></preset-desk>`,
  code: (values) =>
    program("ParametricEQ", "eq", { bands: bandsOf(values), ...sharedOf(values) }, playNoiseThrough("eq")),
});
