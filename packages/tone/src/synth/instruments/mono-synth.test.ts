import * as Tone from "tone";
import { describe, expect, test } from "vitest";
import { errorLevel, rms } from "../../../test/measure.js";
import { at, render } from "../../../test/render.js";
import { MonoSynth } from "../../index.js";

const HELD = { attack: 0, decay: 0, sustain: 1 };
/** A cutoff that stays at `hz` through a note. */
const fixedAt = (hz) => ({ filter: { rolloff: -24 }, filterEnvelope: { ...HELD, baseFrequency: hz, octaves: 0 } });

function note(options, pitch = "C4", velocity = 1) {
  return render(0.2, () => void new MonoSynth(options).toDestination().triggerAttack(pitch, 0, velocity));
}

test("with the biquad family, a preset and a glide sound as on Tone's MonoSynth", async () => {
  // The cutoff stands still, since Firefox moves its own biquad only once a block.
  const preset = {
    portamento: 0.05,
    oscillator: { type: "fatsawtooth", count: 2, spread: 15 },
    envelope: { attack: 0.01, decay: 0.1, sustain: 0.4, release: 0.1 },
    filter: { Q: 4, type: "lowpass", rolloff: -24 },
    filterEnvelope: {
      attack: 0.01,
      decay: 0.1,
      sustain: 0.5,
      release: 0.2,
      baseFrequency: 900,
      octaves: 0,
      exponent: 2,
    },
  };
  const phrase = (make) =>
    render(0.5, () => {
      make().set(preset).toDestination().triggerAttack("C3", 0.01, 0.8).triggerAttackRelease("G3", 0.1, 0.2);
    });
  const ours = await phrase(() => new MonoSynth({ filter: { family: "biquad" } }));
  expect(errorLevel(ours, await phrase(() => new Tone.MonoSynth()))).toBeLessThan(-70);
});

test("the filter envelope drives the cutoff as in Tone's", async () => {
  const cutoff = (Synth) =>
    render(0.3, () => {
      const synth = new Synth({ filterEnvelope: { attack: 0.05, decay: 0.05, release: 0.1 } });
      synth.triggerAttackRelease("C3", 0.15, 0.01).filter.frequency.connect(new Tone.Gain(1e-4).toDestination());
    });
  const ours = await cutoff(MonoSynth);
  expect(Math.max(...ours)).toBeCloseTo(0.16, 3);
  expect(errorLevel(ours, await cutoff(Tone.MonoSynth))).toBeLessThan(-100);
});

test.each([
  ["no tracking by default", {}, "C6", 0.3, 1000],
  ["full key tracking", { keyTracking: 1 }, "C5", 1, 2000],
  ["half key tracking", { keyTracking: 0.5 }, "C2", 1, 500],
  ["velocity to cutoff", { velocityToCutoff: 2 }, "C4", 0.5, 500],
  ["both", { keyTracking: 1, velocityToCutoff: 4 }, "C6", 0.75, 2000],
])("%s", async (_, tracking, pitch, velocity, hz) => {
  const tracked = await note({ ...fixedAt(1000), ...tracking }, pitch, velocity);
  expect(errorLevel(tracked, await note(fixedAt(hz), pitch, velocity))).toBeLessThan(-90);
  expect(errorLevel(tracked, await note(fixedAt(1.5 * hz), pitch, velocity))).toBeGreaterThan(-30);
});

test("a preset that one of Tone's parts refuses changes nothing", () =>
  render(0.01, () => {
    const synth = new MonoSynth();
    const before = synth.get();
    expect(() => synth.set({ volume: -9, filter: { Q: 5 }, envelope: { attack: 0.5, sustain: 7 } })).toThrow(/7/);
    expect(synth.get()).toEqual(before);
  }));

describe("in a PolySynth", () => {
  const NOTES = [
    ["C3", 0],
    ["G3", 0.05],
    ["E4", 0.1],
  ];
  const chord = (options, prepare = () => undefined, Voice = MonoSynth) =>
    render(0.3, () => {
      const poly = new Tone.PolySynth(Voice, options()).toDestination();
      for (const [pitch, time] of NOTES) poly.triggerAttack(pitch, time);
      prepare(poly);
    });

  test("every note sounds as with Tone's voice, the first too", async () => {
    const ours = await chord(() => ({ ...fixedAt(900), filter: { rolloff: -24, family: "biquad" } }));
    expect(rms(ours, 0, 0.04)).toBeGreaterThan(0.1);
    expect(errorLevel(ours, await chord(() => fixedAt(900), undefined, Tone.MonoSynth))).toBeLessThan(-70);
  });

  test("one signal moves the cutoff of every voice, those made later included", async () => {
    const expected = await chord(() => fixedAt(2000));
    const given = await chord(() => ({ ...fixedAt(1000), cutoffModulation: new Tone.Signal(1200) }));
    expect(errorLevel(given, expected)).toBeLessThan(-90);
    const set = await chord(
      () => fixedAt(1000),
      (poly) => poly.set({ cutoffModulation: new Tone.Signal(1200) }),
    );
    expect(errorLevel(set, expected)).toBeLessThan(-90);
  });

  test("set reaches the filters of the voices, and get survives JSON", async () => {
    const changed = await chord(
      () => ({ ...fixedAt(900), cutoffModulation: new Tone.Signal(0) }),
      (poly) => {
        at(0.07, () => poly.set({ filter: { type: "highpass" } }));
        expect(JSON.parse(JSON.stringify(poly.get())).filter.rolloff).toBe(-24);
      },
    );
    const expected = await chord(() => ({ ...fixedAt(900), filter: { rolloff: -24, type: "highpass" } }));
    expect(errorLevel(changed.subarray(-4800), expected.subarray(-4800))).toBeLessThan(-90);
  });
});

test("a voice that is disposed of leaves the shared signal on the others", async () => {
  const output = await render(0.2, () => {
    const cutoffModulation = new Tone.Signal(1200);
    const [kept, gone] = [0, 1].map(() => new MonoSynth({ ...fixedAt(1000), cutoffModulation }));
    gone.dispose();
    kept.toDestination().triggerAttack("C4", 0);
  });
  expect(errorLevel(output, await note(fixedAt(2000)))).toBeLessThan(-90);
});
