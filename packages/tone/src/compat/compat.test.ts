// The same calls on "tone" and on "buttertone/tone". Tone is the oracle.
import * as Tone from "tone";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import {
  decibels,
  energyAbove,
  errorLevel,
  levels,
  noise,
  peak,
  rms,
  sliderSweep,
  worstGap,
} from "../../test/measure.js";
import { at, impulseThrough, play, RATE, render, renderChannels, sine, through } from "../../test/render.js";
import { levelGaps } from "../../test/side-by-side.js";
import * as Buttertone from "../index.js";
import * as Switched from "./index.js";

const STAND_INS = Object.keys(Buttertone).filter((name) => name in Tone);
const TYPES = ["lowpass", "highpass", "bandpass", "notch", "allpass", "lowshelf", "highshelf", "peaking"];
const viaJson = (node) => JSON.parse(JSON.stringify(node.get()));
/** The class's arguments, if it needs any to have a filter. */
const argumentsOf = (name, library) => (name === "PolySynth" ? [library.MonoSynth] : []);

test("it has every export of Tone and of Buttertone, and only our namesakes are replaced", () => {
  const names = (...modules) => [...new Set(modules.flatMap(Object.keys))].filter((name) => name !== "default").sort();
  expect(names(Switched)).toEqual(names(Tone, Buttertone));
  expect(names(Tone).filter((name) => Switched[name] !== Tone[name])).toEqual(STAND_INS.toSorted());
});

describe("curves are within 0.05 dB of Tone's", () => {
  async function expectCurve(make) {
    const [ours, theirs] = [await impulseThrough(() => make(Switched)), await impulseThrough(() => make(Tone))];
    expect(worstGap(levels(ours), levels(theirs))).toBeLessThan(0.05);
  }

  test.each(TYPES)("a %s", async (type) => {
    for (const [rolloff, Q] of [
      [-12, /^(low|high)pass/.test(type) ? 0 : 0.5],
      [-24, 1],
      [-48, 4],
      [-96, 2],
    ])
      // prettier-ignore
      await expectCurve(({ Filter }) => new Filter({ type, frequency: 1100, rolloff, Q, gain: 5 }));
  });

  test.each([[[]], [[-9, 3, 6]], [[{ low: -Infinity, lowFrequency: 200, highFrequency: 900 }]]])("EQ3 of %j", (args) =>
    expectCurve(({ EQ3 }) => new EQ3(...structuredClone(args))),
  );

  test.each(["low", "mid", "high"])("the %s band of a MultibandSplit", async (band) => {
    const hear = async ({ MultibandSplit }) =>
      levels(
        await render(0.25, () => {
          const split = new MultibandSplit({ lowFrequency: 300, highFrequency: 3000, Q: 3 });
          Tone.connect(play([new Float32Array(512).fill(1, 256, 257)]), split);
          expect([split[band].type, split[band].rolloff]).toEqual([band === "high" ? "highpass" : "lowpass", -12]);
          split[band].toDestination();
        }),
      );
    expect(worstGap(await hear(Switched), await hear(Tone))).toBeLessThan(0.05);
  });

  test.each([
    ["by option", () => new Buttertone.EQ3({ family: "biquad" })],
    ["by property", () => Object.assign(new Buttertone.EQ3(), { family: "biquad" })],
  ])("Buttertone's own EQ3 with the biquad family, %s", (_, make) =>
    expectCurve((library) => (library === Tone ? new Tone.EQ3() : make())),
  );
});

test("an EQ3 changes its family in mid-sound with no click, and is flat as Linkwitz-Riley", async () => {
  const output = await through(sine(400, 1), () => {
    const eq = new Switched.EQ3();
    ["linkwitz-riley", "biquad", "linkwitz-riley"].forEach((family, i) => at(0.4 + i / 8, () => (eq.family = family)));
    return eq;
  });
  expect(energyAbove(output, 3000)).toBeLessThan(-90);
  expect(peak(output.subarray(-4800))).toBeCloseTo(1, 2);
});

describe("levels are within 0.5 dB of Tone's in every 100 ms", () => {
  const NOTES = ["C3", "G3", "E4"];
  const fed = (node) => (
    Tone.connect(play([noise(RATE), noise(RATE, 2)].map((side) => side.map((x) => x / 4))), node),
    node
  );
  const line = (synth) => (NOTES.forEach((note, i) => synth.triggerAttackRelease(note, 0.2, 0.1 + 0.3 * i)), synth);
  const into = (synth, node) => (line(synth).connect(node), node);

  test.each([
    ["AutoFilter", (T) => fed(new T.AutoFilter({ frequency: 2, filter: { Q: 6, rolloff: -24 } }).start())],
    ["AutoWah", (T) => fed(new T.AutoWah({ Q: 10, sensitivity: -6 }))],
    ["AutoWah with an old preset", (T) => fed(new T.AutoWah({ follower: { attack: 0.3, release: 0.5 } }))],
    ["Phaser", (T) => fed(new T.Phaser({ wet: 0.5 }))],
    ["MultibandCompressor", (T) => fed(new T.MultibandCompressor())],
    ["MonoSynth", (T) => line(new T.MonoSynth())],
    ["PolySynth of MonoSynth", (T) => line(new T.PolySynth(T.MonoSynth))],
    ["PolySynth of Tone's own MonoSynth", (T) => line(new T.PolySynth(Tone.MonoSynth, { filter: { Q: 6 } }))],
    ["PolySynth of a subclass", (T) => line(new T.PolySynth(class extends T.MonoSynth {}))],
    ["MonoSynth into StereoWidener", (T) => into(new T.MonoSynth(), new T.StereoWidener(1))],
    ["PolySynth into StereoWidener", (T) => into(new T.PolySynth(T.MonoSynth), new T.StereoWidener(1))],
    ["MonoSynth into Panner3D", (T) => into(new T.MonoSynth(), new T.Panner3D(1, 0, -1))],
    ["PolySynth into Panner3D", (T) => into(new T.PolySynth(T.MonoSynth), new T.Panner3D(1, 0, -1))],
  ])("%s", async (_, make) => {
    const hear = (library) => renderChannels(1, () => void make(library).toDestination(), 2);
    const [ours, theirs] = [await hear(Switched), await hear(Tone)];
    expect(peak(theirs[1])).toBeGreaterThan(0.02);
    for (const side of [0, 1]) expect(levelGaps(ours[side], theirs[side])).toEqual([]);
  });
});

test("it keeps what is ours: no zipper, no dropped note, and every added option", async () => {
  const slid = await through(sine(1000, 1), () => {
    const filter = new Switched.Filter(500, "lowpass", -24);
    for (const { value, time } of sliderSweep(500, 4000)) filter.frequency.setValueAtTime(value, time);
    return filter;
  });
  expect(energyAbove(slid, 3000)).toBeLessThan(-120);

  const chord = (library) =>
    render(0.2, () => {
      const poly = new library.PolySynth(library.MonoSynth, {
        maxPolyphony: 1,
        filter: { family: "ladder" },
        keyTracking: 1,
      });
      poly.toDestination().triggerAttack("C3", 0).triggerAttack("G4", 0.05);
    });
  expect(errorLevel(await chord(Switched), await chord(Buttertone))).toBeLessThan(-100);
});

describe.each(STAND_INS)("%s", (name) => {
  const StandIn = Switched[name];

  test("has Tone's name and defaults", () =>
    render(0.01, () => {
      const plain = (options) => JSON.parse(JSON.stringify({ ...options, context: undefined }));
      expect([StandIn.name, new StandIn().name, String(new StandIn())]).toEqual([name, name, name]);
      expect(plain(StandIn.getDefaults())).toMatchObject(plain(Tone[name].getDefaults()));
    }));

  test("answers instanceof as Tone's does", () =>
    render(0.01, () => {
      class Mine extends StandIn {}
      const answers = (library) => {
        const node = new library[name]();
        return [...STAND_INS, "Synth", "ToneAudioNode"].filter((other) => node instanceof library[other]);
      };
      expect(answers(Switched)).toEqual(answers(Tone));
      const nodes = [new Mine(), new StandIn(), new Tone[name](), new Buttertone[name](), {}, null];
      expect(nodes.map((node) => node instanceof StandIn)).toEqual([true, true, true, true, false, false]);
      expect(nodes.map((node) => node instanceof Mine)).toEqual([true, false, false, false, false, false]);
    }));

  test("its get() has the same options in the other entry point", () =>
    render(0.01, () => {
      for (const [from, to] of [
        [Switched, Buttertone],
        [Buttertone, Switched],
      ]) {
        // prettier-ignore
        const saved = viaJson(new from[name](...argumentsOf(name, from)));
        expect(viaJson(new to[name](saved))).toEqual(saved);
        const reset = viaJson(new to[name](...argumentsOf(name, to)).set(saved));
        expect(reset).toEqual(saved);
      }
    }));
});

test.each([Tone, Switched])("a subclass can have options of its own, in Tone's manner", async (library) => {
  const warn = vi.spyOn(console, "warn");
  onTestFinished(() => warn.mockRestore());
  class Mine extends library.Filter {
    constructor(...args) {
      const options = library.optionsFromArguments(Mine.getDefaults(), args, ["colour"]);
      super(options);
      this.colour = options.colour;
    }
    static getDefaults() {
      return Object.assign(library.Filter.getDefaults(), { colour: "red", frequency: 1000, Q: 6 });
    }
  }
  const output = await through(sine(1000, 0.2), () => {
    const mine = new Mine("blue");
    expect([mine.get().colour, mine.set({ colour: "green" }).colour]).toEqual(["blue", "green"]);
    return mine;
  });
  expect(decibels(peak(output.subarray(-2400)))).toBeCloseTo(6, 1);
  expect(warn).not.toHaveBeenCalled();
});

test("Buttertone's own synths are instances of Tone's too", () =>
  render(0.01, () => {
    expect(new Buttertone.PolySynth()).toBeInstanceOf(Tone.PolySynth);
    expect(new Buttertone.MonoSynth()).toBeInstanceOf(Tone.MonoSynth);
  }));

describe.each([Switched, Buttertone])("what apps do", (library) => {
  test.each(["Synth", "MembraneSynth"])("poly.options of a %s can be read and written", async (voice) => {
    const output = await render(0.6, () => {
      const poly = new library.PolySynth(Tone[voice], { envelope: { attack: 0.01, sustain: 1 } }).toDestination();
      const { envelope, oscillator } = poly.options;
      expect(envelope.attack).toBe(0.01);
      Object.assign(envelope, { attack: 0.4, attackCurve: "linear" });
      oscillator.type = "fatsine";
      oscillator.count = 1;
      poly.options.oscillator.type = "sine";
      expect([envelope.attack, poly.get().envelope.attack, structuredClone(envelope).attack]).toEqual([0.4, 0.4, 0.4]);
      poly.triggerAttack(200, 0);
    });
    expect(rms(output, 0.175, 0.225) / rms(output, 0.5, 0.55)).toBeCloseTo(0.5, 1);
  });

  test.each([
    ["Filter", { Q: "" }, { Q: 0 }],
    ["Filter", { detune: null, gain: true, frequency: [800] }, { detune: 0, gain: 1, frequency: 800 }],
    ["Filter", { rolloff: "-24dB" }, { rolloff: -24 }],
    ["AutoFilter", { wet: false, baseFrequency: -5, octaves: -200 }, { wet: 0, baseFrequency: 0, octaves: -20 }],
    ["AutoWah", { octaves: 1000 }, { octaves: 20 }],
    ["Phaser", { wet: true }, { wet: 1 }],
    ["EQ3", { low: "" }, { low: 0 }],
    ["MonoSynth", { portamento: null, filter: { Q: "" } }, { portamento: 0, filter: { Q: 0 } }],
  ])("a %s takes %j, as Tone's does", (name, given, expected) =>
    render(0.01, () => {
      expect(() => new Tone[name](structuredClone(given))).not.toThrow();
      for (const node of [new library[name](given), new library[name]().set(given)])
        expect(node.get()).toMatchObject(expected);
    }),
  );

  test("an AutoWah passes over the follower of an old preset", () =>
    render(0.01, () => {
      const preset = { octaves: 4, follower: { attack: 0.3, release: 0.5 } };
      for (const wah of [new library.AutoWah(preset), new library.AutoWah().set(preset)])
        expect(wah.get()).toMatchObject({ octaves: 4, follower: 0.2 });
    }));
});
