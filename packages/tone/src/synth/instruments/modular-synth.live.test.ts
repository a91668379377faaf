import * as Tone from "tone";
import { expect, test, vi } from "vitest";
import { startTape } from "../../../../../tools/test/tape.js";
import { peak } from "../../../test/measure.js";
import { EXAMPLE, GATE, meter } from "../../../test/patches.js";
import { countProcessors, holdLoading, watchWorkletNodes } from "../../../test/processors.js";
import { elapse, live, RATE } from "../../../test/render.js";
import { observe } from "../../rx/index.js";
import { ModularSynth, PolySynth } from "../index.js";

/** The lengths of the stretches in which a meter's output is up, in hundredths of a second. */
function lengthsIn(samples) {
  const edges = [...samples.keys()].filter((i) => samples[i] > 0.5 !== (samples[i - 1] ?? 0) > 0.5);
  return edges.flatMap((edge, i) => (i % 2 ? Math.round((100 * (edge - edges[i - 1])) / RATE) : []));
}

test("built before the first click, it plays, and takes an LFO of Tone's", async () => {
  const context = new Tone.Context({ sampleRate: RATE });
  await context.rawContext.suspend();
  const synth = new ModularSynth({ ...EXAMPLE, context });
  new Tone.LFO({ context, min: 5, max: 5 }).connect(synth.modules.filter.Q).start();
  synth.triggerAttack(["C3", "G3", "E4"]).set({ cables: { "key -> filter.Q": 3 } });
  await live(async () => {
    const tape = await startTape(context);
    synth.connect(tape.input);
    await expect.poll(async () => peak(await tape.take(0, tape.end))).toBeGreaterThan(0.1);
    // E4 is a third of an octave above C4.
    await expect.poll(() => synth._$newest()?.["modules.filter.Q"]).toBeCloseTo(6, 2);
  }, context);
});

test("notes whose time passed while the worklet loaded are all played whole, in their order", () =>
  live(async (context) => {
    const tape = await startTape(context);
    const finishLoading = holdLoading(context);
    const synth = new ModularSynth(meter()).connect(tape.input);
    const start = context.now();
    synth.triggerAttackRelease("C4", 0.02, start).triggerAttackRelease("D4", 0.05, start + 0.2);
    await tape.reach(start + 0.3);
    finishLoading();
    await expect.poll(async () => lengthsIn(await tape.take(0, tape.end))).toEqual([2, 5]);
  }));

test("Signals that come and go leave no processor behind, and a wave is sent once", () =>
  live(async (context) => {
    const running = await countProcessors(context);
    let post;
    const stopWatching = watchWorkletNodes(
      (name, { port }) => name.endsWith("synth") && (post = vi.spyOn(port, "postMessage")),
    );
    const frames = [[1], [0, 1]];
    const synth = new ModularSynth({
      modules: { pad: { kind: "wavetable", frames } },
      cables: { "pad -> output": 0.1 },
    });
    await synth.toDestination().ready.finally(stopWatching);
    for (const name of ["position", "detune", "harmonicity", "spread"]) synth.modules.pad[name].rampTo(1, 0.1);
    synth.set({ cables: { "key -> pad.position": 1 } }).triggerAttack("C4");
    await expect.poll(() => synth.notes[0]?.level).toBeGreaterThan(0);
    const tablesIn = (value) =>
      value instanceof Float32Array
        ? value.length
        : Object(value) === value
          ? Math.max(0, ...Object.values(value).map(tablesIn))
          : 0;
    const programs = () => post.mock.calls.flat(2).flatMap(({ program }) => program ?? []);
    await expect.poll(() => programs().map((program) => tablesIn(program) > 0)).toEqual([true, false]);
    expect(await running()).toBeGreaterThan(1);
    synth.dispose();
    await expect.poll(running).toBe(0);
  }));

const FILTERED = {
  modules: { saw: { kind: "oscillator" }, filter: { kind: "filter", frequency: 1000, keyTracking: 1 } },
  cables: { "saw -> filter": 1, "filter -> output": 0.01, "velocity -> filter.detune": 2400 },
  envelope: { ...GATE, decay: 0.01, sustain: 0.5, release: 0.3 },
};
const VOICE = { volume: -40, envelope: FILTERED.envelope };

test.each([
  ["a ModularSynth", () => new ModularSynth(FILTERED), [2000, 8000]],
  [
    "a PolySynth",
    () =>
      new PolySynth(Tone.MonoSynth, { ...VOICE, filterEnvelope: { baseFrequency: 2000, octaves: 0 }, keyTracking: 2 }),
    [2000, 8000],
  ],
  ["a PolySynth of a class of the user's", () => new PolySynth(class extends Tone.Synth {}, VOICE), []],
])("%s lists its notes, at the first read as at later ones, and reports only while it is read", (_, make, cutoffs) =>
  live(async () => {
    let readings = 0;
    const stopWatching = watchWorkletNodes((_, { port }) =>
      port.addEventListener("message", ({ data }) => (readings += !!data.notes)),
    );
    const synth = make().toDestination();
    await synth.ready.finally(stopWatching);
    await elapse(0.1);
    const handles = [synth.play("C4", undefined, 0.5), synth.play("C5", undefined, 0.5)];
    if (synth instanceof ModularSynth) handles[1].set({ cutoff: 1200 });
    await elapse(0.3);
    expect(readings).toBe(0);
    const expected = [261.63, 523.25].map((frequency, i) => ({
      id: expect.any(Number),
      frequency: expect.closeTo(frequency, 1),
      velocity: 0.5,
      level: expect.closeTo(0.25, 3),
      cutoff: cutoffs[i] && expect.closeTo(cutoffs[i], 0),
      released: false,
    }));
    const first = synth.notes;
    expect(first).toEqual(expected);
    if (cutoffs.length > 0) await expect.poll(() => synth.notes && readings).toBeGreaterThan(0);
    expect(synth.notes).toEqual(expected.map((note, i) => ({ ...note, id: first[i].id })));

    const [lists, complete] = [[], vi.fn()];
    observe(synth).subscribe({ next: (notes) => lists.push(notes), complete });
    handles[0].release();
    await expect.poll(() => lists.at(-1)).toEqual([expected[1]]);
    synth.dispose();
    expect([lists[0], synth.notes, complete.mock.calls.length]).toEqual([expected, [], 1]);
  }),
);

test("getFrequencyResponse follows an LFO on the newest note's filter", () =>
  live(async () => {
    const synth = new ModularSynth(FILTERED).toDestination().set({
      modules: { wobble: { kind: "lfo", type: "square", frequency: 2 } },
      cables: { "velocity -> filter.detune": null, "wobble -> filter.detune": 1200 },
    });
    const cutoff = () =>
      20 + 19980 * (synth.getFrequencyResponse(4096, "filter").findIndex((gain) => gain < Math.SQRT1_2) / 4096) ** 2;
    expect(cutoff() / 1000).toBeCloseTo(1, 1);
    expect(() => synth.getFrequencyResponse(8, "filtre")).toThrow(/module must be .*Did you mean "filter"/);
    synth.triggerAttack("C5");
    await expect.poll(cutoff).toBeGreaterThan(3500);
    await expect.poll(cutoff).toBeLessThan(1150);
  }));

test("a PolySynth lists a note that began before its worklet had loaded", () =>
  live(async (context) => {
    const finishLoading = holdLoading(context);
    const poly = new PolySynth(VOICE).toDestination().triggerAttack(220);
    finishLoading();
    await poly.ready;
    poly.triggerAttack(440, "+0.2");
    const heard = [];
    observe(poly).subscribe((notes) => heard.push(notes.map(({ frequency }) => frequency)));
    await elapse(0.5);
    await expect.poll(() => heard.at(-1)).toEqual([220, 440]);
    poly.dispose();
  }));

test("a patch that is too large for the audio thread plays fewer notes, or is refused, and offline it plays them all", () =>
  live(async () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => undefined);
    const stack = { kind: "oscillator", count: 256, syncRatio: 2 };
    const patchOf = (...names) => ({
      modules: Object.fromEntries(names.map((name) => [name, stack])),
      cables: Object.fromEntries(names.map((name) => [`${name} -> output`, 1])),
    });
    const offline = new Tone.OfflineContext(1, 0.01, RATE);
    const synths = [{}, { context: offline }].map((options) => new ModularSynth({ ...patchOf("a"), ...options }));
    expect(synths.map((synth) => synth.triggerAttack([100, 200, 300, 400]).activeVoices)).toEqual([2, 4]);
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/at most 2 of its notes/)]]);
    expect(() => synths[0].set(patchOf("b", "c"))).toThrow(/too much to play live/);
    warn.mockRestore();
  }));
