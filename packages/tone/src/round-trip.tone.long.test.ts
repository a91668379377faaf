// Whatever was done to a node, its get() as JSON rebuilds its sound.
import fc from "fast-check";
import { of } from "rxjs";
import * as Tone from "tone";
import { expect, test } from "vitest";
import { decibels, errorLevel, rms } from "../test/measure.js";
import { NODES } from "../test/nodes.js";
import { oneOf } from "../test/notation.js";
import { render, renderApart } from "../test/render.js";
import { forAllScores } from "../test/side-by-side.js";
import { MonoSynth, PolySynth } from "./index.js";
import { modulate } from "./rx/index.js";

const some = (model) => fc.record(model, { requiredKeys: [] });
const viaJson = (node) => JSON.parse(JSON.stringify(node.get()));
const LEVELS = oneOf(-20, -6, 0, 3);
const OSCILLATOR = some({
  type: oneOf("sine", "sawtooth", "fatsquare", "fmtriangle", "pulse"),
  count: oneOf(2, 5),
  spread: oneOf(10, 80),
  width: oneOf(0.1, 0.6),
  volume: LEVELS,
});
const ENVELOPE = some({ attack: oneOf(0, 0.02), decay: oneOf(0.03, "32n"), sustain: oneOf(0.2, 1) });
const SYNTH = { volume: LEVELS, oscillator: OSCILLATOR, envelope: ENVELOPE };
const MONO = { ...SYNTH, filter: some({ Q: oneOf(1, 5), rolloff: oneOf(-12, -24) }), filterEnvelope: ENVELOPE };
const MODULATED = { ...SYNTH, harmonicity: oneOf(1, 2.5), modulation: OSCILLATOR, modulationEnvelope: ENVELOPE };

const VOICES = {
  Synth: SYNTH,
  MonoSynth: MONO,
  FMSynth: MODULATED,
  AMSynth: MODULATED,
  MembraneSynth: { ...SYNTH, octaves: oneOf(2, 5) },
  MetalSynth: { volume: LEVELS, envelope: ENVELOPE, harmonicity: oneOf(3, 5.1) },
  DuoSynth: { volume: LEVELS, voice0: some({ ...MONO, volume: oneOf(-9, -Infinity) }), voice1: some(MONO) },
};

/** Plays a node beside two that are rebuilt from its JSON: by the constructor, and by `set` on a fresh one. */
async function expectRebuilt(make, Node, fresh, sound) {
  // Firefox builds a waveform's tables as it first plays, so that equal synths of Tone's can differ. A twin shows by how much.
  const [twin, original, ...rebuilt] = await renderApart(0.15, 4, () => {
    const [first, node] = [make(), make()];
    return [first, node, new Node(viaJson(node)), fresh().set(viaJson(node))].map(sound);
  });
  expect(rms(original)).toBeGreaterThan(1e-5);
  const unavoidable = /Firefox/.test(navigator.userAgent) ? errorLevel(twin, original) : -Infinity;
  for (const output of rebuilt) expect(errorLevel(output, original)).toBeLessThan(Math.max(-80, unavoidable + 6));
}

test.each(Object.entries(VOICES))("a PolySynth of %s", (name, model) =>
  forAllScores(5, fc.tuple(some(model), some(model), LEVELS), ([first, second, level]) =>
    expectRebuilt(
      () => {
        const poly = new PolySynth(Tone[name], structuredClone(first)).set(structuredClone(second));
        poly.volume.value = level;
        return poly;
      },
      PolySynth,
      () => new PolySynth(Tone[name]),
      (poly) => poly.triggerAttack(["A3", "E4"], 0),
    ),
  ),
);

test("a MonoSynth", () =>
  forAllScores(6, fc.tuple(some(MONO), some(MONO)), ([first, second]) =>
    expectRebuilt(
      () => new MonoSynth(structuredClone(first)).set(structuredClone(second)),
      MonoSynth,
      () => new MonoSynth(),
      (synth) => synth.triggerAttack("A3", 0),
    ),
  ));

test.each(NODES)(
  "a $name with any share of its options, and its Signals moved",
  ({ Node, options, sound, needs = [] }) =>
    forAllScores(3, fc.tuple(fc.subarray(Object.keys(options)), oneOf(0.5, 0.8)), ([names, factor]) =>
      expectRebuilt(
        () => {
          const node = new Node(Object.fromEntries([...needs, ...names].map((name) => [name, options[name]])));
          const signals = Object.keys(node)
            .flatMap((name) => (name.startsWith("_") ? [] : [node[name]]))
            .filter((part) => part instanceof Tone.Signal || part instanceof Tone.Param);
          // A synth's pitch is no option.
          for (const signal of new Set(signals)) if (signal !== node.frequency) signal.value = factor * signal.value;
          return node;
        },
        Node,
        () => new Node(),
        sound,
      ),
    ),
);

const ENVELOPED = { envelope: { attack: 0.005, sustain: 0.3 } };
const levelOf = async (make) =>
  decibels(rms(await render(0.3, () => void make().toDestination().triggerAttack("A4", 0)), 0.2));

test("the volume in a PolySynth's one object of options is its volume Param, as in Tone", async () => {
  const make = (library) => () => {
    const poly = new library.PolySynth({ volume: -12, ...structuredClone(ENVELOPED) });
    expect(poly.volume.value).toBeCloseTo(-12, 9);
    poly.volume.value = -12;
    return poly;
  };
  expect(Math.abs((await levelOf(make({ PolySynth }))) - (await levelOf(make(Tone))))).toBeLessThan(0.1);
});

test.each([PolySynth, Tone.PolySynth])("modulating a PolySynth with its own get() keeps its level", async (Poly) => {
  const make = (modulated) => () => {
    const poly = new Poly(Tone.Synth, { volume: -9 });
    poly.volume.value = -3;
    if (modulated) modulate(poly, of(poly.get()));
    return poly;
  };
  expect(await levelOf(make(true))).toBeCloseTo(await levelOf(make(false)), 2);
});
