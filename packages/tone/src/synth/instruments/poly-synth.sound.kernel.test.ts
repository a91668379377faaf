// Tone's own PolySynth, rendered here, is the reference.
import * as Tone from "tone";
import { expect, test } from "vitest";
import { aliasLevel } from "../../../../core/test/circuits.js";
import { decibels, errorLevel, rms, spectrum } from "../../../test/measure.js";
import { RATE, render } from "../../../test/render.js";
import { PolySynth } from "../../index.js";

async function both(voice, options, play = (synth) => synth.triggerAttackRelease("A3", 0.6, 0.05, 0.8)) {
  const ours = voice === Tone.Synth ? options : { ...options, filter: { ...options.filter, family: "biquad" } };
  return [
    await render(1, () => void play(new PolySynth(voice, structuredClone(ours)).toDestination())),
    await render(1, () => void play(new Tone.PolySynth(voice, structuredClone(options)).toDestination())),
  ];
}

/** The largest gap in level over any 100 ms in which Tone's is above -60 dB. */
function levelGap([ours, theirs]) {
  const levels = (samples) => Array.from({ length: 10 }, (_, i) => decibels(rms(samples, i / 10, (i + 1) / 10)));
  const heard = levels(ours);
  return Math.max(
    ...levels(theirs).map((level, i) => (level > -60 ? Math.abs(heard[i] - level) : heard[i] > -55 ? Infinity : 0)),
  );
}

/** The largest gap in any band of 220 Hz, up to 8 kHz, that is within `depth` dB of Tone's loudest. */
function spectrumGap(pair, depth) {
  const [ours, theirs] = pair.map((samples) => spectrum(samples.subarray(0.15 * RATE), 220).slice(0, 36));
  return Math.max(...theirs.map((level, i) => (level > Math.max(...theirs) - depth ? Math.abs(ours[i] - level) : 0)));
}

test.each([
  ...["sine", "square", "sawtooth", "triangle", "sine4", "square7", "sawtooth12", "triangle3"].map((type) => ({
    type,
  })),
  { type: "custom", partials: [1, 0, 0.5, -0.25, 0.1] },
  { type: "sawtooth", phase: 90, volume: -6 },
  { type: "fatsawtooth" },
  { type: "fatsquare5", count: 5, spread: 40 },
  { type: "fatcustom", partials: [1, 0.5, 0.3], count: 2 },
  { type: "amsine" },
  { type: "amsawtooth", harmonicity: 1.5, modulationType: "sine" },
  { type: "fmsine" },
  { type: "fmtriangle", harmonicity: 2, modulationIndex: 5, modulationType: "sine" },
  { type: "fmsquare4", harmonicity: 0.5, modulationType: "triangle" },
  { type: "pulse" },
  { type: "pulse", width: -0.6, phase: 45 },
  { type: "pwm" },
  { type: "pwm", modulationFrequency: 7 },
])("the oscillator %o has Tone's level and spectrum", async (oscillator) => {
  for (const voice of [Tone.Synth, Tone.MonoSynth]) {
    const filter = voice === Tone.MonoSynth && {
      filter: { rolloff: -24, Q: 3 },
      filterEnvelope: { attack: 0.2, octaves: 4 },
    };
    const pair = await both(voice, { oscillator, ...filter });
    expect(levelGap(pair)).toBeLessThan(1);
    // Tone's narrow pulse is not the same in every browser.
    expect(spectrumGap(pair, 30)).toBeLessThan(oscillator.width ? 1.5 : 1);
  }
});

test.each([
  ...["linear", "exponential", "sine", "cosine", "bounce", "ripple", "step"].map((curve) => ({
    attackCurve: curve,
    releaseCurve: curve,
  })),
  { attackCurve: [0, 0.9, 0.2, 1], releaseCurve: [1, 0.1, 0.6, 0] },
  { decayCurve: "linear" },
  { attack: 0, decay: 0, release: 0 },
  { sustain: 0 },
  { attack: "2n" },
  { decay: 0.9 },
])("the envelope %o has Tone's shape", async (shape) => {
  const envelope = { attack: 0.2, decay: 0.2, sustain: 0.4, release: 0.3, ...shape };
  // From 0, since offline Tone starts a later note only at its next block.
  const [ours, theirs] = await both(Tone.Synth, { oscillator: { type: "sine" }, envelope }, (synth) =>
    synth.triggerAttackRelease("A3", 0.6, 0, 0.8),
  );
  expect(errorLevel(ours, theirs)).toBeLessThan(-40);
});

test.each([
  { exponent: 1 },
  { exponent: 3.5, attackCurve: "sine" },
  { octaves: -2, baseFrequency: "C7" },
  { attack: 0, sustain: 0 },
])("the filter envelope %o sweeps as Tone's", async (filterEnvelope) => {
  expect(levelGap(await both(Tone.MonoSynth, { filter: { type: "bandpass", Q: 2 }, filterEnvelope }))).toBeLessThan(
    0.3,
  );
});

test("chords, durations, notations and releaseAll play as on Tone's", async () => {
  const pair = await both(
    Tone.Synth,
    { oscillator: { type: "sine" }, envelope: { release: 0.1 }, detune: 40 },
    (synth) => {
      synth.triggerAttackRelease(["C4", 330, Tone.Frequency(67, "midi"), "500hz"], ["16n", 0.3], "+0.0625", 0.5);
      synth.triggerAttack(["Bb2", "F#5"], "0:1").triggerRelease("A#2", { "4n": 1, "16n": 1 });
      synth.context.setTimeout(() => synth.releaseAll(0.8), 0.7);
    },
  );
  expect(levelGap(pair)).toBeLessThan(1);
  expect(spectrumGap(pair, 30)).toBeLessThan(1);
});

test.each([44100, 48000, 96000])("at %i Hz a sawtooth at 2093 Hz has no alias above -80 dB", async (rate) => {
  const options = { oscillator: { type: "sawtooth" }, envelope: { sustain: 1 } };
  const output = await render(
    0.5,
    () => void new PolySynth(Tone.Synth, options).toDestination().triggerAttack(2093, 0),
    rate,
  );
  expect(rms(output)).toBeGreaterThan(0.4);
  expect(aliasLevel(output, 2093, rate)).toBeLessThan(-80);
});
