import * as Tone from "tone";
import { describe, expect, test } from "vitest";
import { maxDifference, peak } from "../../test/measure.js";
import { countProcessors } from "../../test/processors.js";
import { elapse, live } from "../../test/render.js";
import { Filter, preload } from "../index.js";

describe.each([
  ["Tone's own", () => undefined],
  ["a native", () => new Tone.Context(new AudioContext())],
])("in %s live context", (_, createContext) => {
  test("it sounds, and a change of type is heard", () =>
    live(async () => {
      const waveform = new Tone.Waveform(1024);
      const filter = new Filter(2000, "lowpass", -48).connect(waveform);
      new Tone.Oscillator(200).connect(filter).start();
      await filter.ready;
      await expect.poll(() => peak(waveform.getValue())).toBeCloseTo(1, 2);
      filter.type = "highpass";
      await expect.poll(() => peak(waveform.getValue())).toBeLessThan(1e-3);
    }, createContext()));

  test("a signal on the cutoff is heard, and so is the cutoff's own value before it", () =>
    live(async () => {
      const waveform = new Tone.Waveform(1024);
      const filter = new Filter(200, "lowpass", -48).connect(waveform);
      new Tone.Oscillator(200).connect(filter).start();
      await expect.poll(() => peak(waveform.getValue())).toBeCloseTo(Math.SQRT1_2, 2);
      const cutoff = new Tone.Signal(2000).connect(filter.frequency);
      await expect.poll(() => peak(waveform.getValue())).toBeCloseTo(1, 2);
      cutoff.value = 100;
      await expect.poll(() => peak(waveform.getValue())).toBeCloseTo(2 ** -8, 4);
    }, createContext()));

  test("a cutoff that is set while the input is silent is heard when the sound comes back", () =>
    live(async (context) => {
      const waveform = new Tone.Waveform(1024);
      const filter = new Filter(2000, "lowpass", -48).connect(waveform);
      const gate = new Tone.Gain().connect(filter);
      new Tone.Oscillator(200).connect(gate).start();
      await filter.ready;
      await expect.poll(() => peak(waveform.getValue())).toBeCloseTo(1, 2);
      gate.gain.value = 0;
      await expect.poll(() => peak(waveform.getValue())).toBe(0);
      filter.frequency.setValueAtTime(200, 0);
      await elapse(context.lookAhead + 0.1);
      gate.gain.value = 1;
      await elapse(context.lookAhead + 0.1);
      await expect.poll(() => peak(waveform.getValue())).toBeCloseTo(Math.SQRT1_2, 2);
    }, createContext()));

  test("a thousand filters, disposed of before and after loading, leave no processor running", () =>
    live(async (context) => {
      const running = await countProcessors(context);
      const { destination } = context.rawContext;
      const early = new Filter().connect(destination).dispose();
      const kept = new Filter().connect(destination);
      await Promise.all([early.ready, kept.ready]);
      await expect.poll(running).toBe(1);

      const source = new Tone.Oscillator({ volume: -100 }).start();
      for (let i = 0; i < 1000; i++) {
        const filter = new Filter();
        if (i % 2) source.connect(filter.connect(destination));
        if (i % 50 === 1) await running();
        filter.dispose();
      }
      kept.dispose();
      await expect.poll(running, { timeout: 60_000 }).toBe(0);
    }, createContext()));
});

describe("the drawn response", () => {
  test("follows a signal, an envelope and an LFO, from the first call", () =>
    live(async () => {
      await preload();
      const [held, opened, swept] = [1, 2, 3].map(() => new Filter().toDestination());
      const cents = new Tone.Signal(1200, "cents").connect(held.detune);
      new Tone.FrequencyEnvelope({ attack: 0.01, sustain: 1, baseFrequency: 250, octaves: 3 })
        .connect(opened.frequency)
        .triggerAttack();
      new Tone.LFO(2, 500, 4000).connect(swept.frequency).start();
      await elapse(0.4);

      expect(maxDifference(held.getFrequencyResponse(), new Filter(700).getFrequencyResponse())).toBeLessThan(1e-6);
      expect(opened.design.frequency).toBeCloseTo(2000, 0);
      await expect.poll(() => swept.design.frequency).toBeGreaterThan(3500);
      await expect.poll(() => swept.design.frequency).toBeLessThan(1000);
      cents.dispose();
      await expect.poll(() => held.design.frequency).toBe(350);
    }));
});

test("an untouched filter makes two of Tone's gains, and starts no source", () =>
  live(async (context) => {
    await new Filter().ready;
    const made = [];
    for (const method of ["createGain", "createConstantSource", "createAnalyser"]) {
      const create = context[method].bind(context);
      context[method] = (...args) => made.push(method) && create(...args);
    }
    const filter = new Filter();
    expect(made).toEqual(["createGain", "createGain"]);
    filter.frequency.rampTo(900, 1);
    expect(made.slice(2)).toEqual(["createConstantSource"]);
  }));
