import { of } from "rxjs";
import * as Tone from "tone";
import { describe, expect, test } from "vitest";
import { decibels, errorLevel, maxDifference, peak, rms } from "../../../test/measure.js";
import { Port } from "../../../test/midi.js";
import { EXAMPLE, meter } from "../../../test/patches.js";
import { at, RATE, render, renderApart, renderChannels } from "../../../test/render.js";
import { amplitudeOf } from "../../../test/side-by-side.js";
import { fromMidiNotes, fromMpe, modulate, playNotes } from "../../rx/index.js";
import { ModularSynth, PolySynth } from "../index.js";

const valuesAt = (samples, ...times) => times.map((time) => samples[Math.round(time * RATE)]);
const near = (...values) => values.map((value) => expect.closeTo(value, 3));

test("the manual's example plays, and its cutoff, its depth and its edit are each heard", async () => {
  const play = (steps) => {
    const synth = new ModularSynth(EXAMPLE);
    synth.triggerAttackRelease(["C3", "G3", "E4"], "1m");
    if (steps > 0) synth.modules.filter.frequency.rampTo(2000, 4);
    if (steps > 1) synth.cables["wobble -> filter.detune"].value = 1200;
    if (steps > 2)
      synth.set({ modules: { filter: { type: "highpass" } }, cables: { "wobble -> filter.detune": null } });
    return synth;
  };
  const takes = await renderApart(0.5, 4, () => [0, 1, 2, 3].map(play));
  for (const take of takes) expect(rms(take)).toBeGreaterThan(0.02);
  for (const step of [1, 2, 3]) expect(errorLevel(takes[step], takes[step - 1])).toBeGreaterThan(-30);
});

test("a volume that is assigned or loaded fades, and reads back at once", async () => {
  const read = [];
  const samples = await render(0.3, () => {
    const synth = new ModularSynth(meter()).toDestination().triggerAttack(440, 0);
    at(0.1, () => read.push(Object.assign(synth.volume, { value: -20 }).value));
    at(0.2, () => read.push(synth.load({ ...meter(), volume: 0 }).get().volume));
  });
  expect(read).toEqual(near(-20, 0));
  expect(valuesAt(samples, 0.07, 0.15, 0.25)).toEqual(near(1, 0.1, 1));
  const heard = samples.subarray(0.05 * RATE);
  expect(maxDifference(heard.subarray(1), heard.subarray(0, -1))).toBeLessThan(0.002);
});

test("a velocity of 100, as MIDI gives it, is as loud as one of 1", async () => {
  const samples = await render(0.1, () => new ModularSynth(meter()).toDestination().triggerAttack(440, 0, 100));
  expect(valuesAt(samples, 0.09)).toEqual(near(1));
});

test("a mono line is released as a MonoSynth is, but an undefined note is only skipped", async () => {
  const takes = await renderApart(0.3, 3, () =>
    [[], ["+0.1"], [undefined]].map((given) => {
      const synth = new ModularSynth({ ...meter(), mode: "mono" }).triggerAttack(440, 0);
      at(0.1, () => synth.triggerRelease(...given));
      return synth;
    }),
  );
  expect(takes.map((take) => valuesAt(take, 0.05, 0.15, 0.25))).toEqual([near(1, 0, 0), near(1, 1, 0), near(1, 1, 1)]);
});

test("its output is stereo, with the full level on each side at the centre and the same power at one end", async () => {
  const [left, right] = await renderChannels(
    0.2,
    () => {
      const synth = new ModularSynth(meter()).toDestination().triggerAttack(440, 0);
      synth.output.pan.setValueAtTime(-1, 0.1);
    },
    2,
  );
  expect([...valuesAt(left, 0.09, 0.19), ...valuesAt(right, 0.09, 0.19)]).toEqual(near(1, Math.SQRT2, 1, 0));
});

test("a stack turns stereo when its stereoSpread is set, or is moved as a Signal", async () => {
  const patch = { modules: { saw: { kind: "oscillator", count: 2, spread: 100 } }, cables: { "saw -> output": 1 } };
  for (const widen of [
    (synth) => synth.set({ modules: { saw: { stereoSpread: 1 } } }),
    (synth) => synth.modules.saw.stereoSpread.rampTo(1, 0.01),
  ]) {
    const channels = await renderChannels(
      0.2,
      () => {
        const synth = new ModularSynth(patch).toDestination().triggerAttack(440, 0);
        at(0.1, () => widen(synth));
      },
      2,
    );
    const sides = (from, to) => maxDifference(...channels.map((side) => side.subarray(from * RATE, to * RATE)));
    expect([sides(0, 0.09), sides(0.15, 0.2) > 0.05]).toEqual([0, true]);
  }
});

describe("Signals", () => {
  test("sixty can be driven at once, by ramps and by Tone's LFOs and Signals", async () => {
    const names = Array.from({ length: 30 }, (_, i) => `s${i}`);
    const output = await render(0.2, () => {
      const synth = new ModularSynth({
        ...meter(),
        modules: Object.fromEntries(names.map((name) => [name, { kind: "signal" }])),
        cables: Object.fromEntries(names.map((name) => [`${name} -> output`, 0])),
      });
      names.forEach((name, i) => {
        const source = i % 2 ? new Tone.Signal(i) : new Tone.LFO(1, i, i).start(0);
        source.connect(synth.modules[name].value);
        synth.cables[`${name} -> output`].linearRampToValueAtTime(0.002, 0.2);
      });
      synth.toDestination().triggerAttack(440, 0);
    });
    // The values add up to 435.
    expect(valuesAt(output, 0.05, 0.15)).toEqual(near(435 * 0.0005, 435 * 0.0015));
  });

  test("one that is first touched late leaves the past alone, and takes over what is scheduled", async () => {
    const output = await render(1.6, () => {
      const synth = new ModularSynth(meter()).toDestination().triggerAttack(440, 0);
      at(0.1, () => synth.set({ modules: { level: { value: 0.5 } } }));
      modulate(synth, of({ value: { modules: { level: { value: "0.75" } } }, time: 1.5 }));
      at(1.3, () => synth.modules.level.value.value);
    });
    expect(valuesAt(output, 0.05, 0.2, 1.4, 1.55)).toEqual(near(1, 0.5, 0.5, 0.75));
  });

  test("what drives one outlasts set and load, and ends with its module", async () => {
    const output = await render(0.5, () => {
      const synth = new ModularSynth(meter()).toDestination().triggerAttackRelease(440, 0.19, 0);
      new Tone.Signal(0.25).connect(synth.modules.level.value);
      at(0.1, () => synth.set({ modules: { level: { value: 3 } }, cables: { "level -> output": 2 } }));
      at(0.2, () => synth.load(meter()).triggerAttack(440));
      at(0.3, () => synth.set({ modules: { level: null } }));
      at(0.4, () => synth.set(meter()));
    });
    expect(valuesAt(output, 0.05, 0.15, 0.25, 0.35, 0.45)).toEqual(near(0.25, 0.5, 0.25, 0, 1));
  });

  test("one whose module went with a load comes back with it, and with what drives it", async () => {
    const other = { ...meter(), modules: { two: { kind: "signal", value: 2 } }, cables: { "two -> output": 1 } };
    const output = await render(0.5, () => {
      const synth = new ModularSynth(meter());
      const [level, depth] = [synth.modules.level.value, synth.cables["level -> output"]];
      new Tone.Signal(0.25).connect(level);
      depth.value = 3;
      [other, meter(), other, meter()].forEach((patch, i) => at(0.1 * (i + 1), () => synth.load(patch)));
      for (let i = 0; i < 5; i++) synth.toDestination().triggerAttackRelease(440, 0.07, 0.1 * i + 0.01);
      at(0.42, () => depth.setValueAtTime(2, 0.42));
    });
    expect(valuesAt(output, 0.05, 0.15, 0.25, 0.35, 0.47)).toEqual(near(0.75, 2, 0.25, 2, 0.5));
  });

  test("a cable that was faded out by its Signal stays silent as it is removed", async () => {
    const output = await render(0.2, () => {
      const synth = new ModularSynth(meter()).toDestination().triggerAttack(440, 0);
      synth.cables["level -> output"].linearRampToValueAtTime(0, 0.05);
      at(0.1, () => synth.set({ cables: { "level -> output": null } }));
    });
    expect([peak(output.subarray(0, 480)) > 0.5, peak(output.subarray(0.08 * RATE))]).toEqual([true, 0]);
  });

  test("modulate glides a parameter and a depth, and passes on the rest", async () => {
    const output = await render(0.4, () => {
      const synth = new ModularSynth(meter()).toDestination().triggerAttack(440, 0);
      const changes = [{ modules: { level: { value: 3 } } }, { cables: { "level->output": 0 } }];
      const values = [...changes, { cables: { "velocity -> output": 0.5 } }];
      modulate(synth, of(...values.map((value, i) => ({ value, time: 0.1 * (i + 1) }))), { glide: 0.08 });
    });
    expect(valuesAt(output, 0.09, 0.14, 0.19, 0.24, 0.29, 0.39)).toEqual(near(1, 2, 3, 1.5, 0, 0.5));
  });
});

test("a release that names no note ends every note, whatever the modes of the patches", async () => {
  const output = await render(0.4, () => {
    const synth = new ModularSynth({ ...meter(), mode: "legato" }).toDestination().triggerAttack(440, 0);
    at(0.05, () => synth.load(meter(2)).triggerAttack(220));
    at(0.1, () => synth.triggerRelease());
    at(0.2, () => synth.triggerAttack([220, 330]).triggerRelease("+0.1"));
  });
  expect(valuesAt(output, 0.08, 0.15, 0.25, 0.35)).toEqual(near(3, 0, 4, 0));
});

test("after load, old notes ring out as they were, and new ones play the new patch", async () => {
  const output = await render(0.4, () => {
    const synth = new ModularSynth(meter()).toDestination().triggerAttackRelease(440, 0.3, 0);
    synth.modules.level.value.value = 0.5;
    at(0.1, () => synth.load(meter(2)));
    synth.triggerAttack(220, 0.2);
  });
  expect(valuesAt(output, 0.05, 0.15, 0.25, 0.35)).toEqual(near(0.5, 0.5, 2.5, 2));
});

test("an LFO's rate and an envelope's time follow the tempo, whether or not they are Signals", async () => {
  const lfo = { ...meter(), modules: { lfo: { kind: "lfo", frequency: "32n" } }, cables: { "lfo -> output": 1 } };
  const [plain, touched, moved, fixed, rising] = await renderApart(0.8, 5, ({ transport }) => {
    const synths = [lfo, lfo, lfo, lfo].map((patch) => new ModularSynth(patch).triggerAttack(440, 0));
    void synths[1].modules.lfo.frequency;
    synths[2].modules.lfo.frequency.value = "64n";
    synths[3].modules.lfo.frequency.value = 16;
    const slow = new ModularSynth(meter()).set({ envelope: { attack: "4n" } }).triggerAttack(440, 0.3);
    transport.bpm.setValueAtTime(240, 0.2);
    return [...synths, slow];
  });
  const levelAt = (samples, hz) => amplitudeOf(samples.subarray(0.3 * RATE), hz);
  const levels = [levelAt(plain, 32), levelAt(touched, 32), levelAt(moved, 64), levelAt(fixed, 16)];
  expect(levels).toEqual(Array(4).fill(expect.closeTo(1, 2)));
  expect(valuesAt(rising, 0.425)).toEqual(near(0.5));
});

test.runIf(globalThis.gc)("offline, a synth that nothing refers to still follows the tempo", async () => {
  const output = await render(0.5, async ({ transport }) => {
    const patch = { ...meter(), modules: { lfo: { kind: "lfo", frequency: "32n" } }, cables: { "lfo -> output": 1 } };
    await (() => new ModularSynth(patch).toDestination().triggerAttack(440, 0).ready)();
    transport.bpm.setValueAtTime(240, 0.1);
    for (let i = 0; i < 2; i++) await globalThis.gc({ type: "major", execution: "async" });
  });
  expect(amplitudeOf(output.subarray(0.2 * RATE), 32)).toBeCloseTo(1, 2);
});

test("a seed repeats what is random, and without one each synth has its own", async () => {
  const patch = { ...meter(), modules: { hiss: { kind: "noise" } }, cables: { "hiss * random -> output": 1 } };
  const [first, ...others] = await renderApart(0.05, 5, () =>
    [7, 7, 8, undefined, undefined].map((seed) => new ModularSynth({ ...patch, seed }).triggerAttack([220, 330], 0)),
  );
  expect(others[0]).toEqual(first);
  expect(Math.min(errorLevel(others[1], first), errorLevel(others[2], others[3]))).toBeGreaterThan(-10);
});

test("a refused patch leaves it playing as it was", async () => {
  const [refused, plain] = await renderApart(0.1, 2, () => {
    const synths = [0, 1].map(() => new ModularSynth(EXAMPLE).triggerAttack("C3", 0));
    const bad = { ...EXAMPLE, volume: -20, cables: { ...EXAMPLE.cables, "filter -> saw.fm": 1 } };
    at(0.05, () => ["set", "load"].forEach((method) => expect(() => synths[0][method](bad)).toThrow(/loop/)));
    return synths;
  });
  expect([rms(plain) > 0.01, maxDifference(refused, plain)]).toEqual([true, 0]);
});

test("a Part and a synced synth play it on the Transport", async () => {
  const output = await render(0.5, ({ transport }) => {
    const [synth, synced] = [1, 2].map((level) => new ModularSynth(meter(level)).toDestination());
    new Tone.Part((time, note) => synth.triggerAttackRelease(note, 0.1, time), [[0, "C4"]]).start(0);
    synced.sync().triggerAttackRelease("C4", 0.1, 0.2);
    transport.start(0.1);
  });
  expect(valuesAt(output, 0.05, 0.15, 0.25, 0.35, 0.45)).toEqual(near(0, 1, 0, 2, 0));
});

test("MPE and both kinds of aftertouch feed pressure and timbre, and leave the level alone", async () => {
  const takes = await renderApart(0.4, 3, () =>
    [
      [fromMpe, [0xd1, 127], [0xb1, 74, 127]],
      [fromMidiNotes, [0xa1, 60, 127], [0xa1, 60, 0]],
      [fromMidiNotes, [0xd1, 127], [0xb1, 121, 0]],
    ].map(([source, ...messages]) => {
      const port = new Port();
      const cables = { "level -> output": 1, "pressure -> output": 0.5, "timbre -> output": 0.25 };
      const synth = new ModularSynth({ ...meter(), cables });
      playNotes(synth, source(port));
      [[0x91, 60, 127], ...messages].forEach((message, i) => at(0.1 * (i + 1), () => port.send(message)));
      return synth;
    }),
  );
  expect(takes.map((take) => valuesAt(take, 0.19, 0.29, 0.39))).toEqual([
    near(1.125, 1.625, 1.75),
    near(1, 1.5, 1),
    near(1, 1.5, 1),
  ]);
});

test.each([
  ["Synth", { oscillator: { type: "fatsawtooth", count: 3 }, envelope: { attackCurve: "sine", sustain: 0 } }],
  [
    "MonoSynth",
    { filter: { family: "ladder", Q: 6 }, keyTracking: 0.5, velocityToCutoff: 2, oscillator: { type: "pwm" } },
  ],
  ["FMSynth", { harmonicity: 2.5, modulation: { type: "triangle" }, detune: 30 }],
  ["AMSynth", { oscillator: { type: "fmsquare5" }, mode: "legato", portamento: 0.05, outputVolume: -6 }],
  ["PluckSynth", { resonance: 0.98, loopDampening: 5000, volume: -3 }],
])("the patch of a PolySynth of %s sounds the same, with its options and with none", async (voice, options) => {
  const takes = await renderApart(0.3, 4, () =>
    [options, {}].flatMap((given) => {
      const poly = new PolySynth(Tone[voice], given);
      return [poly, new ModularSynth(JSON.parse(JSON.stringify(poly.toPatch())))].map((synth) =>
        synth.triggerAttackRelease("A2", 0.15, 0, 0.6).triggerAttackRelease("E4", 0.1, 0.05),
      );
    }),
  );
  for (const i of [0, 2]) {
    expect(decibels(rms(takes[i]))).toBeGreaterThan(-50);
    expect(errorLevel(takes[i + 1], takes[i])).toBeLessThan(-80);
  }
});
