// Tone's own PolySynth, rendered here, is the reference.
import * as Tone from "tone";
import { describe, expect, test } from "vitest";
import { aliasLevel } from "../../../../core/test/circuits.js";
import { decibels, energyAbove, errorLevel, levels, peak, rms, sliderSweep, spectrum } from "../../../test/measure.js";
import { at, RATE, render, renderApart, through } from "../../../test/render.js";
import { amplitudeOf } from "../../../test/side-by-side.js";
import * as Buttertone from "../../index.js";

const { Filter, MonoSynth, PolySynth } = Buttertone;
const ORGAN = { oscillator: { type: "sine" }, envelope: { attack: 0.005, sustain: 1, release: 0.02 } };

const both = (seconds, Voice, options, play) =>
  renderApart(seconds, 2, () =>
    [Buttertone, Tone].map((library) => play(new library.PolySynth(Voice, structuredClone(options)))),
  );

const levelGap = ([ours, theirs], from, to) => Math.abs(decibels(rms(ours, from, to) / rms(theirs, from, to)));

describe("FMSynth and AMSynth", () => {
  const pluck = { attack: 0.002, decay: 0.3, sustain: 0.2, release: 0.2 };
  test.each([
    ["FMSynth", {}],
    ["FMSynth", { harmonicity: 8, modulationIndex: 2, envelope: pluck, modulationEnvelope: pluck }],
    [
      "FMSynth",
      {
        harmonicity: 1,
        oscillator: { type: "triangle" },
        modulation: { type: "sine", volume: 6, phase: 90 },
        detune: 1200,
      },
    ],
    [
      "FMSynth",
      {
        harmonicity: 2,
        modulationIndex: 1.2,
        oscillator: { type: "fmsawtooth", modulationType: "sine", modulationIndex: 2, harmonicity: 3 },
      },
    ],
    [
      "FMSynth",
      {
        harmonicity: 1,
        modulationIndex: 3,
        oscillator: { type: "fatsine" },
        modulation: { type: "pulse", width: 0.2 },
      },
    ],
    ["AMSynth", {}],
    [
      "AMSynth",
      {
        harmonicity: 4,
        oscillator: { type: "square" },
        modulation: { type: "square6", volume: 12 },
        modulationEnvelope: pluck,
      },
    ],
    [
      "AMSynth",
      {
        harmonicity: 2,
        oscillator: { type: "amsine2", modulationType: "sine" },
        modulation: { type: "amsine2", volume: 13, harmonicity: 12 },
      },
    ],
  ])("%s with %j has Tone's level and harmonics", async (name, options) => {
    const pair = await both(0.8, Tone[name], options, (synth) => synth.triggerAttackRelease(220, 0.6, 0, 0.8));
    for (const from of [0, 0.2, 0.4, 0.6]) expect(levelGap(pair, from, from + 0.1)).toBeLessThan(1);
    const [ours, theirs] = pair.map((samples) => spectrum(samples.subarray(0.15 * RATE), 220).slice(1, 36));
    const heard = theirs.flatMap((level, i) => (level > Math.max(...theirs) - 30 ? Math.abs(ours[i] - level) : []));
    expect(Math.max(...heard)).toBeLessThan(1);
  });

  test.each(["harmonicity", "modulationIndex"])("a slider on %s does not zipper", async (name) => {
    const output = await render(1, () => {
      const options = {
        ...ORGAN,
        harmonicity: 0.5,
        modulationIndex: 1,
        modulation: { type: "sine" },
        modulationEnvelope: { attack: 0 },
      };
      const synth = new PolySynth(Tone.FMSynth, options).toDestination().triggerAttack(200, 0);
      for (const { value, time } of sliderSweep(0.5, 1)) at(time, () => synth.set({ [name]: value }));
    });
    expect(energyAbove(output, 3000)).toBeLessThan(-100);
  });
});

class Fifth extends Tone.Synth {
  static getDefaults() {
    return { ...Tone.Synth.getDefaults(), ...structuredClone(ORGAN), interval: 7 };
  }
  constructor(options) {
    super(options);
    this.interval = options.interval;
  }
  triggerAttack(note, ...rest) {
    return super.triggerAttack(Tone.Frequency(note.toUpperCase()).transpose(this.interval), ...rest);
  }
}

describe("any other class", () => {
  test.each([Tone.DuoSynth, Tone.MembraneSynth, Tone.MetalSynth, Fifth])(
    "%o plays as in Tone's, and get() rebuilds it",
    async (Voice) => {
      const play = (synth) =>
        synth.set({ volume: -6 }).triggerAttackRelease(["a3", "e4"], 0.1, 0).triggerAttackRelease("c4", 0.1, 0.2);
      const pair = await both(0.4, Voice, {}, play);
      for (const from of [0, 0.1, 0.2]) expect(levelGap(pair, from, from + 0.1)).toBeLessThan(1);
      await render(0.01, () => {
        const stored = JSON.parse(
          JSON.stringify(new PolySynth(Voice, { detune: 5, maxPolyphony: 3, volume: 0 }).get()),
        );
        expect(stored).toMatchObject({
          ...JSON.parse(JSON.stringify(new Tone.PolySynth(Voice).get())),
          detune: 5,
          maxPolyphony: 3,
        });
        expect(
          JSON.parse(JSON.stringify((Voice === Fifth ? new PolySynth(Fifth, stored) : new PolySynth(stored)).get())),
        ).toEqual(stored);
      });
    },
  );

  test("takes our detune, set and stealing, with no click", async () => {
    const output = await render(1, () => {
      const synth = new PolySynth(Fifth, {
        interval: 0,
        maxPolyphony: 2,
        envelope: { attack: 0.05, attackCurve: "sine", sustain: 1 },
      });
      synth.toDestination().triggerAttack("a3", 0).triggerAttack("a4", 0, 0.5).triggerAttack("a5", 0.4);
      at(0.3, () => synth.set({ interval: -36 }));
      synth.detune.setValueAtTime(0, 0.6).linearRampToValueAtTime(1200, 0.7);
      at(0.5, () => expect(synth.activeVoices).toBe(2));
    });
    const heard = (time) =>
      [110, 220, 440].map(
        (hz) => Math.round(10 * amplitudeOf(output.subarray(time * RATE, (time + 0.1) * RATE), hz)) / 10,
      );
    expect([0.2, 0.5].map(heard)).toEqual([
      [0, 1, 0.5],
      [1, 1, 0],
    ]);
    expect(heard(0.8)).toEqual([0, 1, 1]);
    expect(energyAbove(output, 3000)).toBeLessThan(-70);
  });

  test("makes no more synths than it needs at once", async () => {
    let made = 0;
    class Counted extends Tone.Synth {
      serial = ++made;
    }
    const output = await render(1, () => {
      const synth = new PolySynth(Counted, { ...ORGAN, maxPolyphony: 2 }).toDestination();
      for (let i = 0; i < 20; i++) synth.triggerAttackRelease(200 + 20 * i, i < 10 ? 0.02 : 5, i / 20);
    });
    expect(made).toBeLessThanOrEqual(5);
    expect([560, 580].map((hz) => amplitudeOf(output.subarray(-1500), hz)).every((level) => level > 0.1)).toBe(true);
  });

  test("refuses a bad option or class, and stays as it was", () =>
    render(0.01, () => {
      const synth = new PolySynth(Tone.MembraneSynth);
      const before = synth.get();
      expect(() => synth.set({ octaves: 2, maxPolyphony: 3, envelope: { sustain: 7 } })).toThrow(/7/);
      expect(synth.get()).toEqual(before);
      expect(() => new PolySynth(Tone.NoiseSynth)).toThrow(
        /voice must be a class that Tone.PolySynth takes.*NoiseSynth/,
      );
      expect(() => new PolySynth(4)).toThrow(/voice must be a class of monophonic synth.*got 4/);
    }));
});

describe("voices that share a vector", () => {
  const SWEPT = {
    oscillator: { type: "fatsawtooth" },
    envelope: { release: 0.03 },
    filterEnvelope: { attack: 0.05, octaves: 5 },
  };

  test.each(["elliptic", "ladder"])(
    "through a %s sound as each does alone, while others come and go",
    async (family) => {
      const notes = Array.from({ length: 9 }, (_, i) => [80 * 1.4 ** i, 0.03 + 0.02 * ((5 * i) % 9), 0.0113 * i]);
      const make = () => new PolySynth(MonoSynth, { ...SWEPT, filter: { family, Q: 5, rolloff: -24 } }).toDestination();
      const together = await render(0.35, () =>
        notes.reduce((synth, note) => synth.triggerAttackRelease(...note), make()),
      );
      const apart = await render(0.35, () => notes.forEach((note) => make().triggerAttackRelease(...note)));
      expect(errorLevel(together, apart)).toBeLessThan(-80);
    },
  );

  test.each([
    { rolloff: -48, Q: 6 },
    { family: "elliptic", type: "highpass", rolloff: -48 },
  ])("with %o at 20 Hz are within 0.05 dB of a Filter", async (filter) => {
    const oscillator = { type: "custom", partials: [1, 1] };
    const play = (Voice, own) =>
      render(
        1.5,
        () => void new PolySynth(Voice, { ...ORGAN, oscillator, ...own }).toDestination().triggerAttack(12, 0),
      );
    const voice = await play(MonoSynth, { filter, filterEnvelope: { baseFrequency: 20, octaves: 0 } });
    const node = await through(await play(Tone.Synth), () => new Filter({ ...filter, frequency: 20 }));
    const [ours, expected] = [voice, node].map((samples) => levels(samples.subarray(-RATE / 2), [24])[0]);
    expect(Math.abs(ours - expected)).toBeLessThan(0.05);
  });

  test.each([131, 523, 2093, 7040])("leave no alias above -100 dB in a sawtooth at %d Hz", async (hz) => {
    const output = await render(
      0.5,
      () =>
        void new PolySynth(Tone.Synth, { ...ORGAN, oscillator: { type: "sawtooth" } })
          .toDestination()
          .triggerAttack(hz, 0),
    );
    expect(aliasLevel(output, hz, RATE)).toBeLessThan(-100);
  });
});

describe.each([
  ["PolySynth", (options) => new PolySynth(MonoSynth, options)],
  ["MonoSynth", (options) => new MonoSynth(options)],
])("the circuit of a %s", (_, make) => {
  const hear = (hz, options) =>
    render(
      0.8,
      () =>
        void make({ ...ORGAN, ...options })
          .toDestination()
          .triggerAttack(hz, 0),
    );
  const open = { attack: 0, sustain: 1, baseFrequency: 2000, octaves: 0 };

  test.each(["ladder", "diode", "sallen-key"])(
    "leaves a narrow pulse through a driven %s under 1%% of offset",
    async (family) => {
      const output = (
        await hear(100, {
          oscillator: { type: "pulse", width: 0.8 },
          filter: { family, Q: 8, drive: 24 },
          filterEnvelope: open,
        })
      ).subarray(-0.4 * RATE);
      expect(Math.abs(output.reduce((sum, x) => sum + x) / output.length)).toBeLessThan(0.01 * rms(output));
    },
  );

  test("takes under 0.2 dB from 30 Hz", async () => {
    const output = await hear(30, {
      oscillator: { type: "sine", volume: 0 },
      filter: { family: "ladder" },
      filterEnvelope: open,
    });
    const plain = await through(
      await hear(30, { filterEnvelope: { ...open, baseFrequency: 20000 } }),
      () => new Filter({ family: "ladder", frequency: 2000 }),
    );
    expect(decibels(rms(output, 0.4) / rms(plain, 0.4))).toBeGreaterThan(-0.2);
  });
});

test("a Filter on its own passes an offset through a circuit", async () => {
  const output = await through(
    new Float32Array(RATE / 2).fill(0.1),
    () => new Filter({ family: "ladder", frequency: 2000 }),
  );
  expect(peak(output.subarray(-100))).toBeCloseTo(0.1, 2);
});
