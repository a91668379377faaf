import { ParametricEQ, type ParametricEQOptions } from "buttertone";
import { html } from "lit";
import type { Values } from "../../controls/controls.js";
import { effectRig, type Effect } from "../../stage/effect.js";
import { inPage } from "../../stage/in-page.js";
import { channels, level, oversample, source } from "../../controls/filter-controls.js";
import { playThrough, program } from "../../controls/to-code.js";
import type { Instrument } from "../../stage/instrument.js";
import { bandsOf, briefly, withBands } from "./bands.js";
import "./eq-screen.js";

const START: ParametricEQOptions["bands"] = [
  { type: "highpass", frequency: 40, rolloff: -24 },
  { type: "lowshelf", frequency: 150, gain: 5 },
  { frequency: 700, gain: -9, Q: 2 },
  { frequency: 4000, gain: 6 },
];

const CONTROLS = [
  level({
    name: "preamp",
    label: "Preamp",
    help: "The level of the whole EQ",
    min: -24,
    step: 0.1,
    floor: undefined,
    minor: true,
  }),
  source(),
  oversample({ minor: false }),
  channels(),
];

const sharedOf = ({ preamp, oversample, channels }: Values) =>
  ({ preamp, oversample, channels }) as Partial<ParametricEQOptions>;

const effect: Effect<ParametricEQ, Partial<ParametricEQOptions>> = {
  options: (values) => ({ ...sharedOf(values), size: bandsOf(values).length, bands: bandsOf(values) }),
  create: (options) => new ParametricEQ(options),
};

/** The EQ, its editor and its code. */
export const eqPage = {
  controls: CONTROLS,
  state: withBands(START),
  screen: (_, stage) => html`<eq-screen .stage=${stage}></eq-screen>`,
  takesFiles: true,
  launch: inPage((values) => effectRig(effect, values)),
  code(values) {
    const options = { bands: bandsOf(values).map(briefly), ...sharedOf(values) };
    return program("ParametricEQ", "eq", options, playThrough("eq", values.source));
  },
} satisfies Partial<Instrument>;
