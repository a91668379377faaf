// Plays oscillators on the synth's kernel, and works out from their definitions what they should give.
import FFT from "fft.js";
import { compile, valuesOf } from "../src/patch/index.js";
import { CHUNK } from "../src/process/index.js";
import { Synth, SYNTH_KERNELS } from "../src/synth/index.js";
import { decibels } from "./signals.js";

export const RATE = 48000;
export const C7 = 2093.005;
/** The samples in a spectrum, and those that are rendered before them. */
const SIZE = 16384;
export const SETTLING = 1024;
const envelope = { attack: 0, decay: 0, sustain: 1 };

/** A patch whose module `osc` is heard. `more` has other modules, and cables. */
export const patchOf = (osc, { cables, ...modules } = {}) => ({
  modules: { osc: { kind: osc.frames ? "wavetable" : "oscillator", ...osc }, ...modules },
  cables: { "osc -> output": 1, ...cables },
  envelope,
});

/** A sine at a fixed rate. */
export const sineAt = (frequency) => ({ kind: "oscillator", frequency, keyTracking: 0 });

/**
 * The two sides of some held notes.
 *
 * @param notes - A pitch in Hz, or a list of a pitch and a velocity for each note.
 * @param options - `edits` are times and patches. `drives` are functions of time, by the path that each moves.
 */
export function play(patch, notes, { frames = SIZE + SETTLING, edits = [], drives = {}, seed } = {}) {
  const synth = new Synth(SYNTH_KERNELS, RATE, true);
  let key;
  for (const [time, each] of [[0, patch], ...edits]) {
    const program = compile(each, { driven: Object.keys(drives) });
    const sound = { values: valuesOf(each), smoothing: 0.01, seed, polyphony: 8 };
    synth.schedule({ kind: "set", time, ...sound, program: program.key === key ? undefined : program });
    key = program.key;
  }
  (Array.isArray(notes) ? notes : [[notes]]).forEach(([frequency, velocity = 1], id) =>
    synth.schedule({ kind: "attack", time: 0, id, frequency, velocity, duration: Infinity }),
  );
  const [left, right] = [new Float32Array(frames), new Float32Array(frames)];
  for (let at = 0; at < frames; at += CHUNK) {
    for (const [path, valueAt] of Object.entries(drives))
      synth.drive(path).samples = Float32Array.from({ length: CHUNK }, (_, i) => valueAt((at + i) / RATE));
    synth.process({ at: 0, frames: CHUNK }, at, false);
    left.set(synth.left, at);
    right.set(synth.right, at);
  }
  synth.dispose();
  return Object.assign(left, { right });
}

/** The amplitude in each bin of the last samples, under a window whose skirts are 140 dB down from 12 bins away. */
function spectrumOf(samples) {
  const bins = new Float64Array(2 * SIZE);
  const windowed = Float64Array.from(samples.subarray(-SIZE), (x, i) => x * Math.sin((Math.PI * i) / SIZE) ** 8);
  new FFT(SIZE).realTransform(bins, windowed);
  return Float64Array.from({ length: SIZE / 2 }, (_, k) => Math.hypot(bins[2 * k], bins[2 * k + 1]));
}

/**
 * The loudest tone under 20 kHz that is no harmonic of `hz`, in dB against the fundamental.
 *
 * @param reach - How far in Hz from a harmonic its own sidebands may lie, by the harmonic's number.
 */
export function falseToneLevel(samples, hz, reach = (_harmonic) => 0) {
  const perBin = RATE / SIZE;
  let [loudest, fundamental] = [0, 0];
  spectrumOf(samples).forEach((level, bin) => {
    const harmonic = Math.round((bin * perBin) / hz);
    const isTrue = Math.abs(bin * perBin - harmonic * hz) < 12 * perBin + reach(harmonic);
    if (isTrue && harmonic === 1) fundamental = Math.max(fundamental, level);
    if (!isTrue && bin * perBin < 20000) loudest = Math.max(loudest, level);
  });
  return decibels(loudest / fundamental);
}

/** The amplitude of a steady tone in the last samples. */
export function amplitudeAt(samples, hz) {
  let [re, im, sum] = [0, 0, 0];
  samples.subarray(-SIZE).forEach((x, i) => {
    const weight = Math.sin((Math.PI * i) / SIZE) ** 4;
    re += weight * x * Math.cos((2 * Math.PI * hz * i) / RATE);
    im += weight * x * Math.sin((2 * Math.PI * hz * i) / RATE);
    sum += weight;
  });
  return (2 * Math.hypot(re, im)) / sum;
}

/** The amplitude of the nth harmonic of a function from 0 to 1. */
export function harmonicOf(cycle, n, points = 20000) {
  let [re, im] = [0, 0];
  for (let i = 0.5; i < points; i++) {
    re += cycle(i / points) * Math.cos((2 * Math.PI * n * i) / points);
    im += cycle(i / points) * Math.sin((2 * Math.PI * n * i) / points);
  }
  return (2 * Math.hypot(re, im)) / points;
}

/** Bessel's function of the first kind, by his integral. */
export function bessel(n, x) {
  let sum = 0;
  for (let i = 0.5; i < 200; i++) sum += Math.cos((n * Math.PI * i) / 200 - x * Math.sin((Math.PI * i) / 200));
  return sum / 200;
}

/** A sum of sines that peaks at 1, as a function of its phase in cycles. */
export function waveOf(partials) {
  const sum = (phase) =>
    partials.reduce((total, level, i) => total + level * Math.sin(2 * Math.PI * (i + 1) * phase), 0);
  const peak = Math.max(...Array.from({ length: 4096 }, (_, i) => sum(i / 4096)));
  return (phase) => sum(phase) / peak;
}

/** The error against a function of time, in dB against that function's power, once the note's attack is over. */
export function errorAgainst(samples, expectedAt) {
  let [error, power] = [0, 0];
  for (let i = 16; i < samples.length; i++) {
    const expected = expectedAt(i / RATE);
    error += (samples[i] - expected) ** 2;
    power += expected ** 2;
  }
  return decibels(error / power) / 2;
}
