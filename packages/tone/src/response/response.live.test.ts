import * as Tone from "tone";
import { expect, test } from "vitest";
import { elapse, live } from "../../test/render.js";
import { AutoWah, MonoSynth, Phaser, PolySynth } from "../index.js";
import { observe } from "../rx/index.js";

const LEN = 4096;
const hzAt = (i) => 20 + 19980 * (i / LEN) ** 2;
const cutoffOf = (node) => hzAt(node.getFrequencyResponse(LEN).findIndex((gain) => gain < Math.SQRT1_2));
const octavesFrom = (node, hz) => Math.abs(Math.log2(cutoffOf(node) / hz));

const VOICE = {
  volume: -40,
  envelope: { sustain: 1, release: 0.05 },
  filterEnvelope: { attack: 0, decay: 0.05, sustain: 0.5, exponent: 1, baseFrequency: 400, octaves: 2 },
  keyTracking: 1,
  velocityToCutoff: 2,
};

test("a PolySynth gives the filter of its newest note that sounds, and then rests", () =>
  live(async () => {
    const cutoffModulation = new Tone.Signal(0);
    const poly = new PolySynth(Tone.MonoSynth, { ...VOICE, cutoffModulation }).toDestination();
    const reaches = (hz) => expect.poll(() => octavesFrom(poly, hz)).toBeLessThan(0.02);
    const low = poly.play("C4");
    await reaches(1000);
    const high = poly.play("C6", undefined, 0.5);
    await reaches(2000);
    high.rampTo({ cutoff: 1200 }, 0.1);
    await reaches(4000);
    high.release();
    await reaches(1000);
    cutoffModulation.value = -1200;
    await reaches(500);
    low.release();
    await reaches(200);
  }));

test("in mid-envelope, a PolySynth's filter is where Tone's envelope is", () =>
  live(async (context) => {
    const filterEnvelope = { attack: 0.3, decay: 0.6, sustain: 0.3, release: 1, baseFrequency: 400, octaves: 3 };
    const poly = new PolySynth(Tone.MonoSynth, { volume: -40, envelope: { release: 9 }, filterEnvelope });
    const model = new Tone.Envelope(filterEnvelope);
    const start = context.now();
    poly.toDestination().triggerAttackRelease("C4", 0.7, start);
    model.triggerAttackRelease(0.7, start);
    const cutoffAt = (time) => 400 * (1 + 7 * model.getValueAtTime(time) ** 2);
    while (context.currentTime < start + 1.2) {
      const [before, cutoff, after] = [context.currentTime, cutoffOf(poly), context.currentTime];
      const passed = Array.from({ length: 65 }, (_, i) => cutoffAt(before + ((after - before) * i) / 64));
      expect(cutoff).toBeGreaterThan(0.98 * Math.min(...passed));
      expect(cutoff).toBeLessThan(1.02 * Math.max(...passed));
      await elapse(0.03);
    }
  }));

test("a MonoSynth follows its note", () =>
  live(async () => {
    const synth = new MonoSynth(VOICE).toDestination().triggerAttack("C5");
    await expect.poll(() => octavesFrom(synth, 2000)).toBeLessThan(0.02);
  }));

test("an AutoWah opens with its input, and closes again", () =>
  live(async () => {
    const wah = new AutoWah({ baseFrequency: 300, octaves: 3, sensitivity: -60, Q: 1, gain: 0, follower: 0.02 });
    const source = new Tone.Oscillator({ volume: -30 }).connect(wah.toDestination()).start();
    await expect.poll(() => octavesFrom(wah, 2400)).toBeLessThan(0.02);
    source.stop();
    // Tone's follower never reads a level under 1 / 8191, and takes its square root.
    const ajar = 1 + 7 / Math.sqrt(8191);
    await expect.poll(() => octavesFrom(wah, 300 * ajar)).toBeLessThan(0.02);
    // By now the follower has died away, and the node would be asleep if nobody were asking.
    await elapse(0.5);
    wah.baseFrequency = 900;
    await expect.poll(() => octavesFrom(wah, 900 * ajar)).toBeLessThan(0.02);
  }));

test("an AutoWah that has had no sound is at the foot of its range, wherever that is put", () =>
  live(async () => {
    const wah = new AutoWah({ baseFrequency: 300, octaves: 0, Q: 1, gain: 0 }).toDestination();
    const cutoffs = [];
    observe(wah.filter).subscribe(({ frequency }) => cutoffs.push(frequency));
    await expect.poll(() => cutoffs.at(-1)).toBeCloseTo(300, 0);
    wah.baseFrequency = 900;
    await expect.poll(() => cutoffs.at(-1)).toBeCloseTo(900, 0);
    expect(Math.min(...cutoffs)).toBeCloseTo(300, 0);
  }));

test("a Phaser's notch goes to both ends of its sweep", () =>
  live(async () => {
    const options = { type: "square", frequency: 1, baseFrequency: 500, octaves: 2, stages: 1, wet: 0.5 };
    const phaser = new Phaser(options).toDestination();
    const notch = () => {
      const gains = phaser.getFrequencyResponse(LEN);
      return hzAt(gains.indexOf(Math.min(...gains)));
    };
    // The browser scales a square wave so that its overshoot is 1, which leaves its flat parts at 0.85.
    await expect.poll(notch).toBeGreaterThan(1800);
    await expect.poll(notch).toBeLessThan(700);
  }));
