import { MODULES } from "@buttertone/core/patch";
import * as Tone from "tone";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { ModularSynth } from "../index.js";

// Nothing here is played, so one context that is never rendered serves for all.
const context = new Tone.OfflineContext(1, 0.01, 48000);
const make = (patch) => new ModularSynth({ ...patch, context });
const viaJson = (value) => JSON.parse(JSON.stringify(value));

const PATCH = {
  modules: { saw: { kind: "oscillator" }, sweep: { kind: "envelope" }, filter: { kind: "filter", Q: 6 } },
  cables: { "saw -> filter": 1, "filter -> output": 1, "sweep * velocity -> filter.detune": 3600 },
  controls: [
    { label: "Cutoff", option: "modules.filter.frequency", min: 80, max: 8000 },
    { label: "Sweep", option: "cables.sweep*velocity->filter.detune" },
  ],
};
const many = (count, entry) => Object.fromEntries(Array.from({ length: count }, (_, i) => entry(i)));
const control = (fields) => ({ controls: [{ label: "A", option: "modules.filter.Q", ...fields }] });

test.each([
  [
    { cables: { "saw -> filtre": 1 } },
    /"saw -> filtre" leads to "filtre", which is no module. Did you mean "filter"\?/,
  ],
  [{ cables: { "swep -> filter": 1 } }, /"swep -> filter" comes from "swep".*Did you mean "sweep"\?/],
  [{ cables: { "output -> filter": 1 } }, /comes from "output", which is no source/],
  [{ cables: { "constructor -> toString": 1 } }, /comes from "constructor"/],
  [{ cables: { "key -> filter.cutoff": 1 } }, /"cutoff", which is no parameter of "filter". Did you mean "frequency"/],
  [{ cables: { "key -> filter.rolloff": 1 } }, /"rolloff", which takes no cable. The parameters are frequency, /],
  [{ cables: { "key -> saw": 1 } }, /"key -> saw" leads into "saw", which has no audio input/],
  [{ cables: { "saw > filter": 1 } }, /"saw > filter" must be named "from -> to"/],
  [{ cables: { "key * key * key * key -> filter": 1 } }, /up to 3 sources/],
  [{ cables: { "key->filter": 1, "key -> filter": 2 } }, /"key -> filter" is given twice/],
  [{ cables: { "key -> filter": "deep" } }, /depth of "key -> filter" must be a number .*got "deep"/],
  [{ cables: { "filter -> saw.fm": 1 } }, /must not form a loop.*got (saw -> filter -> saw|filter -> saw -> filter)/],
  [{ modules: { saw: null }, cables: { "saw -> output": 1 } }, /comes from "saw", which is no source/],
  [{ modules: { filter: { kind: "lfo" } } }, /"saw -> filter" leads into "filter", which has no audio input/],
  [{ modules: { filtre: { Q: 1 } } }, /no module "filtre", and a new one needs a kind. Did you mean "filter"\?/],
  [{ modules: { a: { kind: "oscilator" } } }, /modules.a.kind must be one of .*Did you mean "oscillator"\?/],
  [{ modules: { a: "noise" } }, /modules.a must be an object of options; got "noise"/],
  [{ modules: { filter: { cutoff: 1 } } }, /modules.filter has no option "cutoff". Did you mean "frequency"\?/],
  [{ modules: { filter: { Q: -1 } } }, /modules.filter.Q must be a number from 0 to 10000; got -1/],
  [{ modules: { filter: { rolloff: -5 } } }, /modules.filter.rolloff must be a multiple of 6, from -192 to -6; got -5/],
  [{ modules: { filter: { family: "elliptic", ripple: 70 } } }, /In modules.filter, .*attenuation/],
  [{ modules: { saw: { type: "sawtoth" } } }, /modules.saw.type must be .*Did you mean "sawtooth"\?/],
  [{ modules: { saw: { partials: [1, NaN] } } }, /modules.saw.partials\[1\] must be a number .*got NaN/],
  [{ modules: { sweep: { attack: "soon" } } }, /modules.sweep.attack must be a time .*got "soon"/],
  [{ modules: { sweep: { attack: "20ms" } } }, /modules.sweep.attack must be a number of seconds.*got "20ms"/],
  [{ envelope: { release: "8nn" } }, /envelope.release must be a number of seconds.*got "8nn"/],
  [{ envelope: { release: "1,5" } }, /envelope.release must be a number of seconds.*got "1,5"/],
  [{ portamento: "1.5m" }, /portamento must be a number of seconds.*got "1.5m"/],
  [{ modules: { filter: { frequency: "2 kHz" } } }, /modules.filter.frequency must be a number of Hz.*got "2 kHz"/],
  [{ modules: { "a.b": { kind: "noise" } } }, /name must be .*got "a.b"/],
  [{ modules: { envelope: { kind: "envelope" } } }, /name must be none of .*got "envelope"/],
  [{ modules: [] }, /modules must be an object/],
  [{ envelope: { attackCurve: "cosin" } }, /envelope.attackCurve must be .*Did you mean "cosine"\?/],
  [{ envelope: { relase: 1 } }, /envelope has no option "relase". Did you mean "release"\?/],
  [{ output: { pan: 2 } }, /output.pan must be a number from -1 to 1; got 2/],
  [{ seed: 0.5 }, /seed must be a whole number/],
  [{ version: 2 }, /version must be 1, as this release reads no later format; got 2/],
  [control({ option: "modules.filtre.Q" }), /controls\[0\] is for "modules.filtre.Q".*Did you mean "modules.filter.Q"/],
  [control({ min: -1 }), /controls\[0\].min must be a number from 0 to 10000/],
  [control({ min: 5, max: 2 }), /controls\[0\].max must be above its min of 5; got 2/],
  [control({ label: 5 }), /controls\[0\].label must be a text/],
  [{ modules: many(62, (i) => [`m${i}`, { kind: "gain" }]) }, /at most 64 modules; got 65/],
  [{ modules: many(1000, (i) => [`m${i}`, "never read"]) }, /at most 64 modules; got 1000/],
  [{ cables: many(257, (i) => [`never read ${i}`, 1]) }, /at most 256 cables; got 257/],
  [{ modules: { a: { kind: "wavetable", frames: Array(257) } } }, /modules.a.frames must be an array of 1 to 256/],
])("bad change %# is refused with its cause, and changes nothing", (changes, message) => {
  const synth = make(PATCH);
  const { Q } = synth.modules.filter;
  const before = synth.get();
  expect(() => synth.set({ volume: -6, velocityToGain: 0, ...changes })).toThrow(message);
  expect(synth.get()).toEqual(before);
  expect([synth.modules.filter.Q === Q, Q.disposed]).toEqual([true, false]);
  synth.dispose();
});

test.each(Object.entries(MODULES))("the %s has every option that it declares", (kind, { options }) => {
  const synth = make({ modules: { it: { kind } } });
  const saved = viaJson(synth.get());
  expect(Object.keys(saved.modules.it)).toEqual(["kind", ...Object.keys(options)]);
  for (const [name, { is }] of Object.entries(options)) {
    if (is === "parameter") expect(synth.modules.it[name]).toBeInstanceOf(Tone.Signal);
    else expect(synth.modules.it[name]).toEqual(saved.modules.it[name]);
  }
  expect(synth.get()).toEqual(saved);
  expect(make(saved).get()).toEqual(saved);
});

test("it reads Tone's notation, and keeps as text only what follows the tempo", () => {
  const { modules, envelope, cables } = make({
    modules: {
      filter: { ...new Tone.Filter({ context }).get(), kind: "filter", frequency: "A4", Q: "2.5", rolloff: "-24" },
      wobble: { kind: "lfo" },
      open: { kind: "comb", loopDampening: Infinity },
      saved: { kind: "comb", loopDampening: null },
      organ: { kind: "oscillator", partials: Float32Array.of(1, 0.5) },
    },
    cables: { "  wobble*key->filter . Q": "3" },
    envelope: { attack: "8n", decay: "0.25", attackCurve: "bounce", releaseCurve: [1, 0.2, 0] },
  }).get();
  expect(modules.filter).toMatchObject({ frequency: 440, Q: 2.5, rolloff: -24 });
  expect(modules.wobble.frequency).toBe("4n");
  expect([modules.open.loopDampening, modules.saved.loopDampening]).toEqual([1e6, 1e6]);
  expect(modules.organ.partials).toEqual([1, 0.5]);
  expect(cables).toEqual({ "wobble * key -> filter.Q": 3 });
  expect(envelope).toMatchObject({ attack: "8n", decay: 0.25, attackCurve: "bounce", releaseCurve: [1, 0.2, 0] });
});

test.each(["__proto__", "constructor", "then", "my saw 🎹"])("%s is only a name", (name) => {
  const patch = `{ "modules": { "${name}": { "kind": "oscillator" } }, "cables": { "${name} -> output": 1 } }`;
  const synth = make({});
  expect(synth.modules[name]).toBeUndefined();
  synth.set(JSON.parse(patch)).modules[name].detune.value = 7;
  expect(Object.entries(make(viaJson(synth.get())).get().modules)).toMatchObject([[name, { detune: 7 }]]);
  expect(synth.set({ modules: { [name]: null } }).get().cables).toEqual({});
  expect({}.kind).toBeUndefined();
});

describe("editing", () => {
  test("a module takes its cables, its controls and its Signals with it", () => {
    const synth = make(PATCH);
    const { attack } = synth.modules.sweep;
    const { modules, cables, controls } = synth.set({ modules: { sweep: null } }).get();
    expect([Object.keys(modules), Object.keys(synth.modules)]).toEqual(Array(2).fill(["saw", "filter"]));
    expect([Object.keys(cables), Object.keys(synth.cables)]).toEqual(
      Array(2).fill(["saw -> filter", "filter -> output"]),
    );
    expect(controls).toEqual([PATCH.controls[0]]);
    expect([attack.disposed, synth.modules.sweep]).toEqual([true, undefined]);
  });

  test("a Signal outlasts set and load, and takes their values", () => {
    const synth = make(PATCH);
    const signals = () => [synth.modules.filter.Q, synth.cables["saw->filter"], synth.envelope.decay, synth.output.pan];
    const before = signals();
    synth.set({ modules: { filter: { Q: 3, type: "notch" } }, output: { pan: 1 } });
    expect(before.map(({ value }) => value)).toEqual([3, 1, 0.1, 1]);
    synth.load({ modules: { saw: { kind: "noise" }, filter: { kind: "filter" } }, cables: { "saw -> filter": 0.5 } });
    expect(before.map(({ value }) => value)).toEqual([1, 0.5, 0.1, 0]);
    expect(signals().every((signal, i) => signal === before[i])).toBe(true);
  });

  test("get() has what a Signal or a property was given, within its range", () => {
    const synth = make(PATCH);
    synth.modules.filter.Q.value = 1e9;
    synth.modules.filter.type = "notch";
    synth.modules.sweep.attack.value = "16n";
    synth.envelope.release = 0.5;
    new Tone.LFO({ context }).connect(synth.modules.filter.frequency);
    const { modules, envelope } = synth.get();
    expect(modules.filter).toMatchObject({ Q: 10000, type: "notch", frequency: 350 });
    expect([modules.sweep.attack, envelope.release]).toEqual(["16n", 0.5]);
    expect(() => (synth.modules.saw = {})).toThrow(/call set\({ modules/);
  });

  test("load resets the way of playing, and leaves the mix", () => {
    const kept = { volume: expect.closeTo(-6), detune: 5, maxPolyphony: 4, seed: 9 };
    const synth = make({ ...PATCH, ...kept, volume: -6, mode: "legato", portamento: 0.1, envelope: { attack: 1 } });
    expect(synth.load({}).get()).toEqual({ ...make({}).get(), ...kept });
  });

  test("it keeps its own copy of what it is given, and of what it gives", () => {
    const partials = [1, 0.5];
    const synth = make({ modules: { organ: { kind: "oscillator", partials } } });
    for (const list of [partials, synth.get().modules.organ.partials, synth.modules.organ.partials]) list[0] = 9;
    expect(synth.get().modules.organ.partials).toEqual([1, 0.5]);
  });
});

test.each(["0.25", "2.5e-1", "0.25s", "0.25 s", "4hz", "8n", "8n.", "8t", "1m", "96i", "0:1:2", "12000samples"])(
  "a time of %j is as long as in Tone",
  (attack) => {
    expect(make({ envelope: { attack } }).envelope.attack.value).toBe(new Tone.TimeClass(context, attack).toSeconds());
  },
);

test("a note on a patch that has no cable to its output gets a warning", () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => undefined);
  onTestFinished(() => warn.mockRestore());
  const synth = make(PATCH).triggerAttack("C4");
  expect(warn.mock.calls).toEqual([]);
  synth.set({ cables: { "filter -> output": null } }).triggerAttack("C4");
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/is silent, because no cable .* "output"/)]]);
});
