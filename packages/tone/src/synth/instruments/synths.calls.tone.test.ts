// Calls that apps really make, and the messages for those that cannot work.
import * as Tone from "tone";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { decibels, errorLevel, peak, rms } from "../../../test/measure.js";
import { at, RATE, render, renderApart } from "../../../test/render.js";
import { AGE, amplitudeOf, playBoth } from "../../../test/side-by-side.js";
import { AutoFilter, MonoSynth, MultibandCompressor, PolySynth } from "../../index.js";

const withOurSound = (library, Voice) =>
  library !== Tone && Voice === Tone.MonoSynth && { filter: { family: "biquad" } };

test.each(["Synth", "MonoSynth", "FMSynth", "AMSynth"])(
  "a %s with no sustain is silent after its decay, though it was let go before",
  async (name) => {
    const envelope = { attack: 0.01, decay: 0.3, sustain: 0, release: 2 };
    const make = (library) =>
      new library.PolySynth(Tone[name], { envelope: { ...envelope }, ...withOurSound(library, Tone[name]) });
    const [ours, theirs] = await playBoth(0.6, make, [[0, (poly) => poly.triggerAttackRelease("A4", "32n")]]);
    expect(Math.abs(decibels(rms(ours, 0.2, 0.3) / rms(theirs, 0.2, 0.3)))).toBeLessThan(0.5);
    expect(rms(theirs, 0.33)).toBeLessThan(1e-4);
    expect(rms(ours, 0.315)).toBe(0);
  },
);

describe.each([
  ["worklet voices", Tone.Synth],
  ["a class's own voices", class extends Tone.Synth {}],
])("with %s", (_, Voice) => {
  test("an oscillator keeps its count and spread until its type has a use for them", async () => {
    const fat = { count: 7, spread: 80 };
    const [changed, saved, direct] = await renderApart(0.3, 3, () => {
      const make = (type) => new PolySynth(Voice, { oscillator: { type, ...fat } });
      const reopened = new PolySynth(Voice, JSON.parse(JSON.stringify(make("sawtooth").get())));
      const synths = [make("sawtooth"), reopened].map((poly) => poly.set({ oscillator: { type: "fatsawtooth" } }));
      expect(synths[0].get().oscillator).toMatchObject(fat);
      return [...synths, make("fatsawtooth")].map((poly) => poly.triggerAttack("A3", 0));
    });
    for (const output of [changed, saved]) expect(errorLevel(output, direct)).toBeLessThan(-80);
  });

  test("a release with no note leaves the others playing", async () => {
    const output = await render(0.3, () => {
      const poly = new PolySynth(Voice, { envelope: { sustain: 1, release: 0.01 } }).toDestination();
      poly.triggerAttack("A4", 0);
      at(0.05, () => poly.triggerRelease().triggerRelease([undefined]).triggerRelease("").triggerRelease(NaN));
    });
    expect(rms(output, 0.2)).toBeGreaterThan(0.4);
  });
});

test.each([
  ["at one time", "+0.05"],
  ["the second of them earlier", "+0.25"],
])("of two notes on a MonoSynth, %s, the later call wins", async (_, first) => {
  const options = () => ({ oscillator: { type: "sine" }, keyTracking: 1, envelope: { release: 0.05 } });
  const [twice, once] = await renderApart(AGE + 0.6, 2, () => {
    const synths = [new MonoSynth(options()), new MonoSynth(options())];
    at(AGE, () => {
      synths[0].triggerAttackRelease(750, 0.1, first, 0.3);
      for (const synth of synths) synth.triggerAttackRelease(375, 0.4, "+0.05");
    });
    return synths;
  });
  expect(amplitudeOf(once.subarray((AGE + 0.3) * RATE, (AGE + 0.4) * RATE), 375)).toBeGreaterThan(0.1);
  expect(peak(twice.map((x, i) => x - once[i]))).toBeLessThan(0.005);
});

describe("messages", () => {
  async function warningsOf(act) {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => undefined);
    onTestFinished(() => warn.mockRestore());
    await render(0.01, () => void [act(), act()]);
    return warn.mock.calls.map(([text]) => text);
  }

  test("a part that is no object is refused with the names of its options", () =>
    render(0.01, () => {
      for (const synth of [new MonoSynth(), new PolySynth()])
        expect(() => synth.set({ oscillator: "sine" })).toThrow(/oscillator must be an object with .*type.*got "sine"/);
      expect(() => new PolySynth(Tone.DuoSynth).set({ voice0: "sine" })).toThrow(
        /voice0 must be an object.*got "sine"/,
      );
    }));

  test.each([
    [
      () => new PolySynth(Tone.DuoSynth, { vibratoAmont: 1 }),
      /"vibratoAmont" is ignored. Did you mean "vibratoAmount"/,
    ],
    [() => new PolySynth(Tone.MembraneSynth).set({ pitchDekay: 1 }), /"pitchDekay".*"pitchDecay"/],
    [() => new PolySynth(Tone.DuoSynth).set({ voice0: { envelope: { atack: 1 } } }), /"atack".*"attack"/],
    [() => new MonoSynth({ envelope: { relase: 1 } }), /"relase".*"release"/],
    [() => new PolySynth().set({ voice: Tone.FMSynth }), /voice cannot change after it is created/],
    [() => (new MonoSynth().filter.frequency.value = 800), /Use filterEnvelope.baseFrequency to set the cutoff/],
    [() => new AutoFilter().set({ filter: { frequency: 800 } }), /Use baseFrequency to set the cutoff/],
  ])("%s warns once", async (act, message) => {
    expect(await warningsOf(act)).toEqual([expect.stringMatching(message)]);
  });

  test("a synth's own get() loads with no warning", async () => {
    const reload = (synth) => synth.set(synth.get());
    const voices = ["MonoSynth", "FMSynth", "DuoSynth", "MetalSynth", "MembraneSynth"];
    const act = () => [new MonoSynth(), ...voices.map((name) => new PolySynth(Tone[name]))].forEach(reload);
    expect(await warningsOf(act)).toEqual([]);
  });

  test("a MultibandCompressor refuses more channels than the browser's compressor has", () =>
    render(0.01, () => {
      expect(() => new MultibandCompressor({ channels: 6 })).toThrow(
        'channels must be "auto", or a whole number from 1 to 2; got 6',
      );
    }));
});
