import { MODULES } from "@buttertone/core/patch";
import * as Tone from "tone";
import { expect, onTestFinished, test } from "vitest";
import { NODES } from "../../test/nodes.js";
import { BiquadFilter, describe, Filter, FilterBank, ModularSynth, ParametricEQ, PolySynth } from "../index.js";
import { changeAt, keysOf, optionsOf, valueAt } from "./paths.js";

function made(make) {
  const node = make(new Tone.OfflineContext(1, 0.01, 48000));
  onTestFinished(() => void node.dispose());
  return node;
}
const entry = (node, path) => describe(node).find(({ option }) => option === path);
const shown = (node) => describe(node).flatMap(({ option, hidden, minor }) => (hidden || minor ? [] : option));

const VOICES = ["MonoSynth", "FMSynth", "AMSynth", "PluckSynth", "DuoSynth", "MetalSynth", "MembraneSynth"];
const TONES =
  "Chorus Compressor Delay Filter FrequencyEnvelope Gain LFO MonoSynth Noise NoiseSynth Oscillator Panner PolySynth";
const EVERY_MODULE = Object.fromEntries(Object.keys(MODULES).map((kind) => [`${kind}1`, { kind }]));
const OURS = [
  [
    "a patch of every module",
    (context) =>
      new ModularSynth({ context, modules: EVERY_MODULE, cables: { "noise1 -> output": 1, "lfo1 -> filter1.Q": 0 } }),
  ],
  ...NODES.map(({ name, Node }) => [name, (context) => new Node({ context, ...(Node === FilterBank && { size: 2 }) })]),
  ...VOICES.map((name) => [`PolySynth of ${name}`, (context) => new PolySynth({ context, voice: Tone[name] })]),
];
const THEIRS = TONES.split(" ").map((name) => [`Tone.${name}`, (context) => new Tone[name]({ context })]);

test.each([...OURS, ...THEIRS])(
  "%s starts at its defaults, and takes each choice and both ends of each range",
  (name, make) => {
    const node = made(make);
    const [entries, initial] = [describe(node), optionsOf(node)];
    expect(entries.length).toBeGreaterThan(0);
    for (const { option, kind, choices, min, max, default: usual, taper } of entries) {
      const keys = keysOf(option);
      // A MetalSynth does not heed its own default for the sustain.
      if (kind === "envelope" || `${name} ${option}`.endsWith("MetalSynth envelope.sustain")) continue;
      // An LFO's rate starts as a note length.
      const first = valueAt(initial, keys) === "4n" ? 2 : valueAt(initial, keys);
      expect([option, usual]).toEqual([option, kind === "number" ? expect.closeTo(first) : first]);
      if (kind === "number") expect([option, min < max, taper === "linear" || min > 0]).toEqual([option, true, true]);
      for (const value of [...(choices?.slice(0, 8) ?? [min, max]), usual]) {
        node.set(changeAt(initial, keys, value));
        const now = valueAt(optionsOf(node), keys);
        expect([option, now]).toEqual([option, kind === "number" ? expect.closeTo(value) : value]);
      }
    }
  },
);

test.each(OURS)("%s leaves out only what is fixed, driven or a list", (_, make) => {
  const node = made(make);
  const pathsIn = (value, path) =>
    Object(value) === value
      ? Object.entries(value).flatMap(([key, inner]) => pathsIn(inner, [...path, key]))
      : path.join(".");
  const listed = describe(node).map(({ option }) => option);
  const leftOut =
    /version|kind|frames|channels|size|stages|autostart|partial|filter\.frequency|(oscillator|modulation)\.(frequency|detune|mute)|voice\d\.(detune|portamento|volume)/;
  expect(pathsIn(node.get(), []).filter((path) => !listed.includes(path) && !leftOut.test(path))).toEqual([]);
});

test("an option of a filter is hidden exactly when it leaves the design as it is", () => {
  const filter = made((context) => new Filter({ context, frequency: 1000, gain: 9, rolloff: -24, oversample: "none" }));
  const other = { Q: 3, gain: 4, morph: 0.4, shelfQ: 2, ripple: 0.3, attenuation: 30 };
  const wrong = [];
  for (const type of entry(filter, "type").choices) {
    for (const family of entry(filter, "family").choices) {
      const shelves = /shelf|peak/.test(type) ? entry(filter, "shelfFamily").choices : ["butterworth"];
      for (const shelfFamily of shelves) {
        const before = filter.set({ type, family, shelfFamily }).get();
        const [{ sos }, entries] = [filter.design, describe(filter)];
        for (const { option, hidden } of entries.filter(({ option }) => option in other)) {
          const same = String(filter.set({ [option]: other[option] }).design.sos) === String(sos);
          if (same !== hidden) wrong.push(`${type} ${family} ${shelfFamily} ${option}`);
          filter.set({ [option]: before[option] });
        }
      }
    }
  }
  expect(wrong).toEqual([]);
});

test("a filter's slopes are those that differ", () => {
  const filter = made((context) => new Filter({ context, gain: 6 }));
  for (const type of ["lowpass", "highpass", "bandpass", "allpass", "peaking"]) {
    for (const family of ["butterworth", "linkwitz-riley", "ladder", "diode", "sallen-key", "biquad"]) {
      const { choices } = entry(filter.set({ type, family }), "rolloff");
      const designs = (slopes) => [...new Set(slopes.map((rolloff) => String(filter.set({ rolloff }).design.sos)))];
      const gentle = choices.filter((slope) => slope >= -48);
      const all = designs([-6, -12, -18, -24, -30, -36, -42, -48]);
      expect([type, family, designs(gentle).length, gentle.length]).toEqual([type, family, all.length, all.length]);
    }
  }
});

test("it shows what acts, in the order of the sound", () => {
  expect(shown(made((context) => new BiquadFilter({ context, type: "lowshelf" })))).toEqual([
    "type",
    "frequency",
    "gain",
  ]);
  const poly = made((context) => new PolySynth({ context, voice: Tone.MonoSynth }));
  expect([...new Set(describe(poly).map(({ group }) => group))].join()).toBe(
    "Oscillator,Filter,Filter envelope,Envelope,Voice",
  );
  const acting = () => shown(poly).filter((option) => /spread|portamento|drive/.test(option));
  expect(acting()).toEqual([]);
  poly.set({ oscillator: { type: "fatsquare" }, mode: "mono", filter: { family: "ladder" } });
  expect(acting()).toEqual(["oscillator.spread", "filter.drive", "portamento"]);
  expect(acting(poly.set({ oscillator: { type: "sine" } }))).toEqual(["filter.drive", "portamento"]);
  const eq = made((context) => new ParametricEQ({ context, size: 2 }));
  expect(entry(eq, "bands.1.gain")).toMatchObject({ group: "Band 2", unit: "dB", min: -24, max: 24, signal: true });
});

test("a patch's controls come first, and a cable's range suits what it moves", () => {
  const modules = { saw: { kind: "oscillator" }, lfo: { kind: "lfo" }, tone: { kind: "filter", family: "ladder" } };
  const cables = {
    "saw -> tone": 1,
    "tone -> output": 3,
    "lfo -> tone.detune": 600,
    "lfo -> saw.detune": 9,
    "envelope -> saw.detune": -3000,
  };
  const controls = [
    { label: "Bright", option: "modules.tone.frequency", min: 80, max: 8000 },
    { label: "Wobble", option: "cables.lfo->tone.detune" },
  ];
  const entries = describe(made((context) => new ModularSynth({ context, modules, cables, controls })));
  const rangesIn = (name) =>
    entries.flatMap(({ group, label, min, max, unit }) =>
      group === name ? `${label}: ${min} to ${max} ${unit}`.trim() : [],
    );
  expect([...new Set(entries.map(({ group }) => group))].join()).toBe(
    "Controls,saw,lfo,tone,Envelope,Output,Cables,Voice",
  );
  expect(rangesIn("Controls")).toEqual(["Bright: 80 to 8000 Hz", "Wobble: -7200 to 7200 cents"]);
  expect(rangesIn("Cables")).toEqual([
    "saw -> tone: 0 to 1",
    "tone -> output: 0 to 4",
    "lfo -> tone.detune: -7200 to 7200 cents",
    "lfo -> saw.detune: -100 to 100 cents",
    "envelope -> saw.detune: -4800 to 4800 cents",
  ]);
});

test("it refuses what is no node", () => {
  expect(() => describe({})).toThrow("node must be one of Tone's nodes, or of Buttertone's; got [object Object]");
});
