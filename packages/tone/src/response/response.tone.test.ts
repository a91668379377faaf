// What a node says of its response is compared with its rendered impulse response.
import * as Tone from "tone";
import { expect, test } from "vitest";
import { butterworthLevels, decibels, levels, worstGap } from "../../test/measure.js";
import { NODES } from "../../test/nodes.js";
import { play, render, signal } from "../../test/render.js";
import * as ours from "../index.js";

const LEN = 48;
const HZ = Array.from({ length: LEN }, (_, i) => 20 + 19980 * (i / LEN) ** 2);
const levelsOf = (node, band) => Array.from(node.getFrequencyResponse(LEN, band), decibels);
/** Small, so that circuits and compressors stay linear. */
const IMPULSE = 1e-3;

async function compare(make, outputsOf = (node) => [node], band = undefined) {
  let said;
  const output = await render(1.5, () => {
    const node = make();
    // Late, as a compressor takes a moment to open.
    const source = play([signal(1.5, () => 0).fill(IMPULSE, 48000, 48001)]);
    for (const input of node.voices ?? [node]) Tone.connect(source, input);
    for (const each of outputsOf(node)) each.toDestination();
    said = levelsOf(node, band);
  });
  return worstGap(
    said,
    levels(
      output.subarray(48000).map((x) => x / IMPULSE),
      HZ,
    ),
    -40,
  );
}

test.each([
  ["AutoFilter", { wet: 0.6, octaves: 3, filter: { rolloff: -24, Q: 3 } }],
  ["AutoFilter", { wet: 0.5, baseFrequency: 900, filter: { family: "ladder", rolloff: -24, Q: 4 } }],
  ["AutoWah", { wet: 0.7, baseFrequency: 700, octaves: 0, gain: 9, filter: { rolloff: -12 } }],
  ["Phaser", { autostart: false, wet: 0.5, stages: 3, Q: 0.8, feedback: 0.6 }],
  ["Phaser", { autostart: false, stages: 2, Q: 2, feedback: -1 }],
  ["EQ3", { low: 6, mid: -Infinity, high: -4, rolloff: -48 }],
  ["EQ3", { low: -3, high: 5, rolloff: -12, Q: 2 }],
  ["EQ3", { mid: 3, family: "biquad" }],
  ["MultibandCompressor", { high: { threshold: -10, knee: 20, ratio: 12 } }],
  ["FeedbackCombFilter", { delayTime: 100 / 48000, resonance: -0.8 }],
  // Its curve leaves out what the delay's interpolation takes off above 10 kHz, which here lies below the floor.
  ["LowpassCombFilter", { delayTime: 0.004, resonance: 0.9, dampening: 100, loopDampening: 4000 }],
])("%s with %j tells the response that it has", async (name, options) => {
  expect(await compare(() => new ours[name](options))).toBeLessThan(0.2);
});

test("a splitter tells the sum of its bands, or one band's whole path", async () => {
  const crossover = () => new ours.Crossover({ frequencies: [200, 900, 5000], Q: 1.5 });
  const split = () => new ours.MultibandSplit({ family: "biquad" });
  expect(await compare(crossover, ({ bands }) => bands)).toBeLessThan(0.05);
  expect(await compare(crossover, ({ bands }) => [bands[2]], 2)).toBeLessThan(0.05);
  expect(await compare(split, ({ low, mid, high }) => [low, mid, high])).toBeLessThan(0.05);
  expect(await compare(split, ({ mid }) => [mid], 1)).toBeLessThan(0.05);
  await render(0.01, () => {
    expect(() => split().getFrequencyResponse(8, 3)).toThrow(/band must be .*0 to 2; got 3/);
  });
});

test("a FilterBank tells the sum of its voices", async () => {
  const bank = () => new ours.FilterBank({ type: "bandpass", Q: 3, voices: [{ frequency: 300 }, { frequency: 900 }] });
  expect(await compare(bank, ({ voices }) => voices)).toBeLessThan(0.05);
});

const synth = (hz) => ({ filterEnvelope: { baseFrequency: hz } });

test.each([
  ["a MonoSynth", () => new ours.MonoSynth(), synth, 2],
  ["a PolySynth", () => new ours.PolySynth(Tone.MonoSynth), synth, 2],
  ["a PolySynth of a subclass", () => new ours.PolySynth(class extends ours.MonoSynth {}), synth, 2],
  ["a PluckSynth", () => new ours.PluckSynth(), (dampening) => ({ dampening }), 1],
  ["an AutoFilter", () => new ours.AutoFilter({ octaves: 0 }), (baseFrequency) => ({ baseFrequency }), 2],
  ["an AutoWah", () => new ours.AutoWah({ Q: 1, gain: 0 }), (baseFrequency) => ({ baseFrequency }), 8],
])("before it plays, %s follows the option that sets its cutoff", (_, make, optionsFor, order) =>
  render(0.01, () => {
    const node = make();
    for (const hz of [3000, 500])
      expect(worstGap(levelsOf(node.set(optionsFor(hz))), butterworthLevels("lowpass", order, hz, HZ))).toBeLessThan(
        0.01,
      );
  }),
);

test("a PolySynth whose voice has no filter is flat", () =>
  render(0.01, () => {
    for (const Voice of [Tone.FMSynth, Tone.MembraneSynth])
      expect([...new ours.PolySynth(Voice).getFrequencyResponse(3)]).toEqual([1, 1, 1]);
  }));

/** These two filter nothing. */
const DYNAMICS = ["PeakLimiter", "EnvelopeFollower"];

test.each(NODES.filter(({ name }) => !DYNAMICS.includes(name)))(
  "$Node.name gives 128 finite gains, and refuses a bad length",
  ({ Node, options }) =>
    render(0.01, () => {
      const node = new Node(options);
      expect(node.getFrequencyResponse().filter(Number.isFinite)).toHaveLength(128);
      expect(() => node.getFrequencyResponse(-1)).toThrow(/len must be .*got -1/);
    }),
);
