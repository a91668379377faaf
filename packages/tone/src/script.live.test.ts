// Under a policy that lets no worklet load, what the browser's nodes cannot play runs on the main thread.
import { createFilter } from "@buttertone/web-audio";
import * as Tone from "tone";
import { beforeAll, expect, test, vi } from "vitest";
import { forbidWorklets } from "../../web-audio/test/offline.js";
import { decibels, rms } from "../test/measure.js";
import { live, render } from "../test/render.js";
import { FeedbackCombFilter, Filter, ModularSynth, ParametricEQ, Phaser, PluckSynth, PolySynth } from "./index.js";

const LADDER = { family: "ladder", rolloff: -24, frequency: 440, Q: 25 };

function sawing(node) {
  Tone.connect(new Tone.Oscillator({ frequency: 110, type: "sawtooth", volume: -12 }).start(), node);
  return node;
}

const struck = (synth) => synth.ready.then(() => synth.triggerAttack(110));

const PATCHES = {
  "a ladder": () => sawing(new Filter(LADDER)),
  "a ladder whose cutoff is a Signal": (filter = new Filter({ ...LADDER, frequency: 50 })) => {
    new Tone.Signal(440).connect(filter.frequency);
    return sawing(filter);
  },
  "a filter that becomes a ladder": async () => {
    const filter = sawing(new Filter(440));
    await filter.ready;
    return filter.set(LADDER);
  },
  "a ladder in an EQ": () => sawing(new ParametricEQ([{ ...LADDER, type: "lowpass" }])),
  "a ladder from createFilter": async () => sawing(await createFilter(Tone.getContext().rawContext, LADDER)),
  "a comb": () => sawing(new FeedbackCombFilter(1 / 110, 0.8)),
  "a Phaser that is given feedback": () =>
    sawing(new Phaser({ autostart: false, stages: 2, Q: 0.7 }).set({ feedback: 0.9 })),
  "a PolySynth of ladders": () =>
    struck(
      new PolySynth(Tone.MonoSynth, {
        filter: { ...LADDER, frequency: undefined },
        filterEnvelope: { baseFrequency: 440, octaves: 0 },
      }),
    ),
  "a ModularSynth with many Signals, and a note from before it is ready": () => {
    const modules = { saw: { kind: "oscillator", type: "sawtooth" }, filter: { kind: "filter" } };
    const synth = new ModularSynth({ modules, cables: { "saw -> filter": 0, "filter -> output": 0 } });
    for (const signal of [...Object.values(synth.cables), synth.modules.filter.Q]) new Tone.Signal(1).connect(signal);
    return synth.triggerAttack(110);
  },
  "a string": () => struck(new PluckSynth({ resonance: 1, dampening: 20000 })),
};

const inWorklet = {};
const warn = vi.spyOn(console, "warn").mockImplementation(() => undefined);

beforeAll(async () => {
  for (const [name, patch] of Object.entries(PATCHES))
    inWorklet[name] = rms(await render(0.8, async () => Tone.connect(await patch(), Tone.getDestination())), 0.6);
  forbidWorklets();
});

/** Plays a patch live while `check` reads its level, and counts its ScriptProcessorNodes. */
const listen = (patch, check) =>
  live(async (context) => {
    const created = vi.spyOn(context.rawContext._nativeContext, "createScriptProcessor");
    const waveform = new Tone.Waveform(8192).connect(new Tone.Gain(0).toDestination());
    Tone.connect(await patch(), waveform);
    await check(() => rms(waveform.getValue()));
    return created.mock.calls.length;
  });

test.each(Object.keys(PATCHES))("%s has the level that it has in the worklet", async (name) => {
  expect(inWorklet[name]).toBeGreaterThan(0.01);
  const matches = (level) => expect.poll(() => Math.abs(decibels(level() / inWorklet[name]))).toBeLessThan(0.5);
  expect(await listen(PATCHES[name], matches)).toBeGreaterThan(0);
});

test.each([
  ["Filter", () => sawing(new Filter(440))],
  ["Phaser", () => sawing(new Phaser())],
  ["PolySynth", () => new PolySynth(Tone.MonoSynth).triggerAttack(110)],
])("a linear %s stays on the browser's nodes", async (_, patch) => {
  expect(await listen(patch, (level) => expect.poll(level).toBeGreaterThan(0.02))).toBe(0);
});

test("all that gave one warning", () => {
  expect(warn.mock.calls.filter(([text]) => /Buttertone/.test(text))).toHaveLength(1);
});
