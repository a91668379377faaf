import type { Meta } from "@storybook/web-components-vite";
import { EQ3, Filter } from "buttertone";
import * as Tone from "tone";
import { decibels } from "../../audio/curves.js";
import type { Values } from "../../controls/controls.js";
import { frequency } from "../../controls/filter-controls.js";
import { story } from "../../stage/story.js";
import { comparison, type Side } from "./comparison.js";
import { binOf, measureResponse, measureSine } from "./measure.js";
import { oneImport } from "./one-import.js";
import { voices } from "./voices.js";

// A slash would make a folder, so this is a division slash.
export default { title: "Lab/A∕B", id: "lab-a-b" } satisfies Meta;

const noise = () => new Tone.Noise({ type: "pink", volume: -12 }).start();
const signed = (level: number, digits = 1) =>
  (Math.round(level * 10 ** digits) / 10 ** digits + 0).toFixed(digits).replace("-", "−");

function filter(side: Side, options: Partial<Tone.FilterOptions>) {
  return side === "Tone" ? new Tone.Filter(options) : new Filter(options);
}

const lowpass = (side: Side, values: Values, context: Tone.BaseContext) =>
  filter(side, { context, frequency: Number(values.frequency), rolloff: values.rolloff as Tone.FilterRollOff });

export const Slope = comparison({
  title: "A/B: slope",
  blurb:
    "The same options for both filters. Tone stacks identical biquads, so it bulges at the cutoff, and its steep slopes fall short of their names.",
  range: [-84, 24],
  controls: [
    { name: "rolloff", label: "Rolloff", options: [-12, -24, -48, -96], unit: "dB/oct", value: -96 },
    frequency({ min: 200, max: 3000 }),
  ],
  source: noise,
  make: lowpass,
  measure: (side, values) => measureResponse((context) => lowpass(side, values, context)),
  verdict(gains, values) {
    const octaveUp = decibels(gains[binOf(2 * Number(values.frequency))]);
    return `Peak ${signed(decibels(Math.max(...gains)))} dB, and ${signed(octaveUp, 0)} dB an octave above the cutoff`;
  },
});

/** A filter whose cutoff is set 60 times a second, as by a hand on a slider. */
function slid(side: Side, { type }: Values, context: Tone.BaseContext) {
  const node = filter(side, { context, frequency: 500, rolloff: -24, type: type as BiquadFilterType });
  const move = (time: number) =>
    node.frequency.setValueAtTime(500 * 8 ** (0.5 - 0.5 * Math.cos(4 * Math.PI * time)), time);
  new Tone.Clock({ context, frequency: 60, callback: move }).start();
  return node;
}

export const Zipper = comparison({
  title: "A/B: zipper",
  blurb:
    "A pure 1 kHz tone, while a slider sets the cutoff 60 times a second. The curves are the spectra that come out: the wide skirts are zipper noise.",
  range: [-144, 12],
  controls: [{ name: "type", label: "Type", options: ["lowpass", "highpass"], value: "lowpass" }],
  source: () => new Tone.Oscillator({ frequency: 1000, volume: -20 }).start(),
  make: slid,
  measure: (side, values) => measureSine((context) => slid(side, values, context), 1000),
  verdict(gains) {
    const energy = (bins: number[]) => Math.hypot(...bins);
    return `${signed(decibels(energy(gains.slice(binOf(3000))) / energy(gains)), 0)} dB of the energy lies above 3 kHz`;
  },
});

function eq(side: Side, { lowFrequency, highFrequency }: Values, context: Tone.BaseContext) {
  const options = { context, lowFrequency: Number(lowFrequency), highFrequency: Number(highFrequency) };
  return side === "Tone" ? new Tone.EQ3(options) : new EQ3(options);
}

export const EQ3Flatness = {
  ...comparison({
    title: "A/B: EQ3 flatness",
    blurb: "Both EQs with every band at 0 dB, where an EQ should do nothing.",
    range: [-24, 12],
    controls: [
      frequency({ name: "lowFrequency", label: "Low split", min: 100, max: 1000, value: 400 }),
      frequency({ name: "highFrequency", label: "High split", min: 600, max: 8000, value: 2500 }),
    ],
    source: noise,
    make: eq,
    measure: (side, values) => measureResponse((context) => eq(side, values, context)),
    verdict: (gains) => `At most ${signed(Math.max(...gains.map((gain) => Math.abs(decibels(gain)))), 2)} dB from flat`,
  }),
  name: "EQ3 flatness",
};

export const OneImport = { ...story(oneImport), name: "One import" };

export const Voices = story(voices);
