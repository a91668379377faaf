import { MODULES } from "@buttertone/core/patch";
import * as Tone from "tone";
import { beforeAll, describe, expect, test } from "vitest";
import { momentaryLoudness } from "../../test/loudness.js";
import { decibels, energies, peak } from "../../test/measure.js";
import { RATE, render, renderChannels, sine } from "../../test/render.js";
import { ModularSynth } from "../index.js";
import * as basses from "./basses.js";
import * as drums from "./drums.js";
import * as patches from "./index.js";

const [START, HELD, SECONDS] = [0.01, 1, 1.1];
const UNPITCHED = [...Object.keys(drums), "wind"];

const frameAt = (time) => Math.round(time * RATE);
const keysOf = (name) => (name in basses ? ["E1", "C2", "C4"] : ["C2", "C4", "C6"]);

/** A synth whose controls each stand at the end that `endOf` names for its index. */
function synthOf(patch, endOf) {
  const synth = new ModularSynth({ ...patch, seed: 1, mode: "poly", maxPolyphony: 4 });
  for (const [i, control] of endOf ? patch.controls.entries() : []) {
    const [part, ...rest] = control.option.split(".");
    const path = part === "cables" ? [part, rest.join(".")] : [part, ...rest];
    synth.set(path.reduceRight((value, key) => ({ [key]: value }), control[endOf(i)]));
  }
  return synth;
}

/** Plays each take on a synth of its own, and returns its two channels under the same name. */
async function record(patch, takes) {
  const names = Object.keys(takes);
  const wire = (context) => {
    const merger = context.createChannelMerger(2 * names.length);
    Tone.connect(merger, context.rawContext.destination);
    Object.values(takes).forEach(({ notes, velocity = 1, endOf }, i) => {
      const sides = new Tone.Split();
      synthOf(patch, endOf).connect(sides).triggerAttackRelease(notes, HELD, START, velocity);
      for (const side of [0, 1]) Tone.connect(sides, merger, side, 2 * i + side);
    });
  };
  const channels = await renderChannels(SECONDS, wire, 2 * names.length);
  return Object.fromEntries(names.map((name, i) => [name, channels.slice(2 * i, 2 * i + 2)]));
}

/** The centre of the energy near `hz`, in cents from it, and that energy's share of the whole, in dB. */
function fundamentalOf(channels, hz) {
  const size = 32768;
  let [all, near, moment] = [0, 0, 0];
  for (const samples of channels) {
    energies(samples.subarray(frameAt(0.1), frameAt(0.1) + size)).forEach((energy, bin) => {
      const ratio = (bin * RATE) / size / hz;
      all += energy;
      if (Math.abs(ratio - 1) < 0.25) [near, moment] = [near + energy, moment + energy * ratio];
    });
  }
  return { cents: 1200 * Math.log2(moment / near), share: 10 * Math.log10(near / all) };
}

/** The mean under a Hann window. */
function offsetOf(samples) {
  let sum = 0;
  for (let i = 0; i < samples.length; i++) sum += samples[i] * (1 - Math.cos((2 * Math.PI * i) / samples.length));
  return Math.abs(sum / samples.length);
}

function steepestStep(samples, from, to) {
  const part = samples.subarray(frameAt(from), frameAt(to));
  return peak(part.subarray(1).map((x, i) => x - part[i]));
}

test("the patches are plain data, use every kind of module, and have four to six controls each", () => {
  const all = Object.values(patches);
  expect(all.length).toBeGreaterThanOrEqual(20);
  expect(JSON.parse(JSON.stringify(all))).toStrictEqual(all);
  const kinds = all.flatMap(({ modules }) => Object.values(modules).map(({ kind }) => kind));
  expect(new Set(kinds)).toEqual(new Set(Object.keys(MODULES)));
  for (const { controls } of all) expect([4, 5, 6]).toContain(controls.length);
});

test("the measure of loudness reads 0 LUFS for a full sine of 997 Hz on both sides, as BS.1770 says", () => {
  expect(momentaryLoudness([sine(997, 0.5), sine(997, 0.5)])).toBeCloseTo(0, 1);
});

describe.each(Object.keys(patches))("%s", (name) => {
  const [low, middle, high] = keysOf(name);
  const chordOn = (root) => [0, 4, 7, 12].map((step) => Tone.Frequency(root).transpose(step).toFrequency());
  const takes = {
    loud: { notes: middle },
    soft: { notes: middle, velocity: 0.3 },
    chord: { notes: chordOn(middle) },
    fullChord: { notes: chordOn(middle), endOf: () => "max" },
    low: { notes: low },
    high: { notes: high },
    least: { notes: high, endOf: () => "min" },
    most: { notes: low, endOf: () => "max" },
    mixed: { notes: middle, endOf: (i) => (i % 2 ? "min" : "max") },
  };
  let heard;
  beforeAll(async () => void (heard = await record(patches[name], takes)));

  test("is as loud as the others, answers velocity, and has room for a chord", () => {
    const loudness = momentaryLoudness(heard.loud);
    expect(Math.abs(loudness + 23)).toBeLessThan(1.5);
    expect(momentaryLoudness(heard.soft)).toBeLessThan(loudness - 2);
    for (const [take, channels] of Object.entries(heard)) {
      expect(Math.max(...channels.map(peak)), take).toBeLessThan(1);
      expect(momentaryLoudness(channels), take).toBeGreaterThan(-40);
    }
  });

  test.skipIf(UNPITCHED.includes(name))("is in tune", () => {
    // Copies that beat, and a deep vibrato or sweep, make the centre wander about the note.
    const beats = Object.values(patches[name].modules).some(({ randomPhase }) => randomPhase);
    for (const [take, { notes, endOf }] of Object.entries(takes).filter(([, { notes }]) => !Array.isArray(notes))) {
      const { cents, share } = fundamentalOf(heard[take], Tone.Frequency(notes).toFrequency());
      expect(Math.abs(cents), take).toBeLessThan(beats || endOf ? 15 : 5);
      expect(share, take).toBeGreaterThan(-25);
    }
  });

  test("has no offset, and no click at its start or its release", () => {
    for (const [take, channels] of Object.entries(heard)) {
      for (const samples of channels) {
        const top = peak(samples);
        expect(decibels(offsetOf(samples) / top), take).toBeLessThan(-46);
        expect(peak(samples.subarray(0, frameAt(START) + 3)), take).toBeLessThan(top / 10);
        const end = START + HELD;
        expect(steepestStep(samples, end - 0.001, end + 0.002), take).toBeLessThanOrEqual(
          1.5 * steepestStep(samples, end - 0.1, end - 0.001) + 1e-6,
        );
      }
    }
  });
});

test("every note fades out and ends, on the lowest key and with every control at its most", async () => {
  const [rate, seconds] = [8000, 22];
  const strike = () => {
    for (const [name, patch] of Object.entries(patches))
      synthOf(patch, () => "max")
        .toDestination()
        .triggerAttackRelease(keysOf(name)[0], 0.3, START);
  };
  const samples = await render(seconds, strike, rate);
  const last = samples.findLastIndex((x) => x !== 0);
  expect(last / rate).toSatisfy((time) => time > 4 && time < seconds - 1);
  expect(peak(samples.subarray(last - 80))).toBeLessThan(1e-4);
});
