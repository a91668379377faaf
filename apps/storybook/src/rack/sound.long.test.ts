import * as Tone from "tone";
import { expect, test } from "vitest";
import { startTape } from "../../../../tools/test/tape.js";
import modular from "../../test/fixtures/rack-v1-modular.json";
import { renderCode } from "../../test/silent.js";
import { limit } from "../audio/session.js";
import { holds } from "../controls/controls.js";
import { Engine } from "./engine.js";
import { decode } from "./packed.js";
import { KINDS } from "./modules.js";
import { PRESETS } from "./presets.js";
import { add, change, keyOf, kindOf, plug, remove, unplug } from "./rack.js";
import { scriptOf } from "./script.js";

const RATE = 48000;
const render = async (patch, seconds = 1) => (await Tone.Offline(patch, seconds, 2, RATE)).getChannelData(0);
const rms = (samples) => Math.sqrt(samples.reduce((sum, x) => sum + x * x, 0) / samples.length);
const cable = (from, output, to, input) => ({ from, output, to, input });
const rackOf = (...kinds) => kinds.reduce((rack, kind) => add(rack, kind, 0, 0), { modules: [], cables: [] });

async function expectSameSound(rack, { before = rack, onRack, onScript } = {}) {
  const heard = await render((context) => {
    limit(context);
    const engine = new Engine(before);
    engine.update(rack);
    onRack?.(engine);
  });
  const [written] = await renderCode(scriptOf(rack), 1, { act: onScript });
  expect(rms(heard)).toBeGreaterThan(0.01);
  expect(rms(heard.map((x, i) => x - written[i])) / rms(heard)).toBeLessThan(0.001);
}

test.each(Object.keys(PRESETS).filter((name) => name !== "Empty"))("the script of %s sounds as the rack does", (name) =>
  expectSameSound(PRESETS[name], {
    onRack: (engine) => engine.play({ on: true, note: 50, velocity: 0.8 }),
    onScript: (_, window) => window.dispatchEvent(new KeyboardEvent("keydown", { code: "KeyS" })),
  }),
);

test("so does that of an Oscillator whose Notes cable has been unplugged", () => {
  const notes = cable("keyboard", "notes", "oscillator", "notes");
  const rack = plug(rackOf("output", "keyboard", "oscillator"), cable("oscillator", "out", "output", "in"));
  const onRack = (engine) => {
    engine.update(plug(rack, notes));
    engine.play({ on: true, note: 80, velocity: 1 });
    engine.update(rack);
  };
  return expectSameSound(rack, { onRack });
});

test("so does that of a saved patch whose knob has been turned", () => {
  const before = decode(modular[0].link);
  return expectSameSound(change(before, "modular", { values: { "modules.filter.frequency": 900 } }));
});

test("each shipped patch brings its own controls, which start within their ranges", () => {
  const rack = rackOf("output", "modularSynth");
  for (const patch of KINDS.modularSynth.controls[0].options) {
    const module = change(rack, "modular", { values: { patch } }).modules[1];
    const { controls } = kindOf(module);
    expect(controls.length, patch).toBeGreaterThan(3);
    for (const control of controls)
      expect(holds(control, module.values[control.name]), `${patch} ${control.name}`).toBe(true);
  }
});

const WITH_SOCKETS = Object.entries(KINDS).filter(([, { inputs, outputs }]) => inputs.length && outputs.length);

test.each(WITH_SOCKETS)("so does that of a %s with a cable in every socket", (kind, { inputs, outputs }) => {
  let rack = rackOf("output", "sequencer", "oscillator", "lfo", kind);
  const { id } = rack.modules.at(-1);
  for (const { name, notes, depth } of inputs) {
    rack = plug(
      rack,
      notes ? cable("sequencer", "notes", id, name) : cable(depth ? "lfo" : "oscillator", "out", id, name),
    );
  }
  for (const { name } of outputs) rack = plug(rack, cable(id, name, "output", "in"));
  return expectSameSound(rack);
});

test.each(["Synth", "FMSynth", "AMSynth", "DuoSynth", "MembraneSynth"])(
  "so does that of a PolySynth turned to %s",
  (voice) => {
    const wires = [cable("sequencer", "notes", "poly", "notes"), cable("poly", "out", "output", "in")];
    const before = wires.reduce(plug, rackOf("output", "sequencer", "polySynth"));
    const rack = change(before, "poly", { values: { voice, volume: 0 } });
    return expectSameSound(rack, { before });
  },
);

test.each(Object.keys(KINDS))("a %s takes the extremes of every control", (kind) =>
  render(() => {
    let rack = rackOf(kind);
    const [engine, [{ id }]] = [new Engine(rack), rack.modules];
    for (const { name, options, min, max } of KINDS[kind].controls) {
      for (const value of options ?? [min, max]) {
        expect(() => engine.update((rack = change(rack, id, { values: { [name]: value } }))), name).not.toThrow();
      }
    }
    engine.dispose();
  }, 0.01),
);

test("plugging, unplugging and removing make no click", async ({ onTestFinished }) => {
  const context = new Tone.Context({ sampleRate: RATE });
  const outer = Tone.getContext();
  Tone.setContext(context);
  await context.resume();
  const wire = cable("oscillator", "out", "output", "in");
  const bare = change(rackOf("output", "oscillator"), "oscillator", { values: { type: "sine", volume: 0 } });
  const engine = new Engine(bare);
  const tape = await startTape(context);
  engine.nodes.get("output").connect(tape.input);
  const patched = plug(bare, wire);
  // On a busy machine the audio thread may run before any call on a parameter. Here it does so before each.
  for (const name of ["linearRampToValueAtTime", "setTargetAtTime"]) {
    const original = AudioParam.prototype[name];
    onTestFinished(() => void (AudioParam.prototype[name] = original));
    AudioParam.prototype[name] = function (...args) {
      for (const until = context.currentTime + 0.01; context.currentTime < until;);
      return original.apply(this, args);
    };
  }
  for (const rack of [patched, unplug(patched, keyOf(wire)), patched, remove(patched, "oscillator")]) {
    const time = context.currentTime;
    engine.update(rack);
    expect(rms(await tape.take(time - 0.05, context.currentTime + 0.3))).toBeGreaterThan(0.02);
  }
  const samples = await tape.take(0, context.currentTime);
  // A 110 Hz sine of 0.7 moves by 0.01 a sample at most.
  const steps = samples.map((x, i) => Math.abs(x - (samples[i - 1] ?? x)));
  expect([...steps.filter((step) => step >= 0.012)]).toEqual([]);
  engine.dispose();
  Tone.setContext(outer);
  context.dispose();
});
