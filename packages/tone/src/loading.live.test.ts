import * as Tone from "tone";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { addScript, startTape } from "../../../tools/test/tape.js";
import { decibels, peak, rms } from "../test/measure.js";
import { NODES } from "../test/nodes.js";
import { countProcessors, holdLoading } from "../test/processors.js";
import { elapse, live, play, RATE, render, sine } from "../test/render.js";
import { Filter, PolySynth } from "./index.js";

function silenceWarnings() {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => undefined);
  onTestFinished(() => warn.mockRestore());
  return warn;
}

describe.each([
  ["Tone's own", () => new Tone.Context({ sampleRate: RATE, lookAhead: 0 })],
  ["a native", () => new Tone.Context({ context: new AudioContext({ sampleRate: RATE }), lookAhead: 0 })],
])("in %s context", (_, createContext) => {
  test.each([0, 0.2])(
    "a note struck as its Filter is made is heard whole, through a load that is %d s slower",
    (delay) =>
      live(async (context) => {
        const tape = await startTape(context);
        const load = holdLoading(context);
        // Tone's wrapper connects a source after it has started it, and Chromium skips what was due in between.
        await context.rawContext.suspend();
        const filter = new Filter(1000, "lowpass", -24).connect(tape.input);
        // Tone 15.1 ignores the rate that it is asked for.
        const period = context.sampleRate / 1000;
        const source = play([sine(1000, 1, context.sampleRate)], context, filter, context.currentTime + 0.02);
        const ended = new Promise((resolve) => (source.onended = resolve));
        await context.resume();
        if (delay) await elapse(delay);
        load();
        await Promise.all([filter.ready, ended]);

        const take = await tape.take(0, context.currentTime + 0.1);
        const samples = take.subarray(take.findIndex((sample) => sample !== 0));
        const periods = Array.from({ length: 1050 }, (_, i) => peak(samples.subarray(period * i, period * (i + 1))));
        const length = periods.findLastIndex((level) => level > 0.69);
        expect(length).toBeGreaterThan(995);
        expect(periods.slice(6, length).filter((level) => Math.abs(level - Math.SQRT1_2) > 0.02)).toEqual([]);
      }, createContext()),
  );

  test.each(NODES)(
    "$name raises nothing if the context closes before ready, or is closed already",
    async ({ Node }) => {
      const warn = silenceWarnings();
      for (const end of ["close", "dispose"]) {
        const context = createContext();
        const early = new Node({ context });
        await context[end]();
        await context.close();
        const late = new Node({ context });
        await Promise.all([early.ready, late.ready]);
        for (const node of [early, late]) expect(node.set(node.get()).dispose()).toBe(node);
      }
      expect(warn.mock.calls.filter(([text]) => text.includes("Buttertone"))).toEqual([]);
    },
  );
});

const LADDER = { family: "ladder", rolloff: -24, Q: 25 };

test.each([
  [
    "Filter",
    (filter = new Filter({ ...LADDER, frequency: 440 })) => (
      new Tone.Oscillator(110, "sawtooth").connect(filter).start(),
      filter
    ),
  ],
  [
    "PolySynth",
    () =>
      new PolySynth(Tone.MonoSynth, {
        filter: LADDER,
        filterEnvelope: { baseFrequency: 440, octaves: 0 },
      }).triggerAttack(110),
  ],
])("a resonant ladder in a %s is heard while its worklet loads, and is no louder than it will be", async (_, make) => {
  const expected = rms(await render(0.5, () => void make().toDestination()), 0.3);
  await live(async (context) => {
    const tape = await startTape(context);
    holdLoading(context);
    make().connect(tape.input);
    const start = context.now() + 0.3;
    const gap = decibels(rms(await tape.take(start, start + 0.2)) / expected);
    expect([gap < 3, gap > -15], `${gap} dB`).toEqual([true, true]);
  });
});

test("a change of channels while it plays leaves no gap", () =>
  live(async (context) => {
    const tape = await startTape(context);
    const running = await countProcessors(context);
    const filter = new Filter(8000).connect(tape.input);
    await filter.ready;
    new Tone.Oscillator(500).connect(filter).start();
    const start = context.now() + 0.5;
    await tape.reach(start);
    filter.set({ channels: 2 });
    const take = await tape.take(start, context.currentTime + 0.6);
    const periods = Array.from({ length: Math.floor(take.length / 128) }, (_, i) =>
      peak(take.subarray(128 * i, 128 * (i + 1))),
    );
    expect(periods.filter((level) => Math.abs(level - 1) > 0.02)).toEqual([]);
    await expect.poll(running).toBe(1);
  }));

test("if the processor fails, native nodes take over with the latest options", () =>
  live(async (context) => {
    const warn = silenceWarnings();
    // Our processors throw from the moment that a node of this name is made.
    await addScript(
      context,
      `let broken = false;
      const register = registerProcessor;
      register("breaker", class extends AudioWorkletProcessor { constructor() { super(); broken = true; } process() {} });
      globalThis.registerProcessor = (name, Base) => register(name, class extends Base {
        process(...args) { if (broken) throw new Error("Broken"); return super.process(...args); }
      });`,
    );
    const waveform = new Tone.Waveform(1024);
    const filter = new Filter(5000, "highpass", -24).connect(waveform);
    new Tone.Oscillator(500).connect(filter).start();
    await filter.ready;
    filter.set({ type: "lowpass", frequency: 500 });
    await elapse(0.5);
    context.createAudioWorkletNode("breaker");
    await expect.poll(() => warn.mock.calls).toEqual([[expect.stringMatching(/AudioWorklet has failed/)]]);
    await elapse(0.2);
    await expect.poll(() => peak(waveform.getValue())).toBeCloseTo(Math.SQRT1_2, 2);

    // A steep peak's sections depend on Q and gain together.
    filter.set({ type: "peaking", frequency: 400 });
    await elapse(0.3);
    filter.set({ Q: 2, gain: -12 });
    const warp = (hz) => Math.tan((Math.PI * hz) / RATE);
    const loss = (2 * (warp(500) / warp(400) - warp(400) / warp(500))) ** 4 * 10 ** -0.6;
    await expect.poll(() => peak(waveform.getValue())).toBeCloseTo(Math.sqrt((10 ** -1.2 + loss) / (1 + loss)), 2);
  }));
