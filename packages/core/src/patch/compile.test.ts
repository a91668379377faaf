import fc from "fast-check";
import { expect, test } from "vitest";
import { forAll } from "../../test/specs.js";
import { layOut } from "../design/layout.js";
import { STEPS } from "../generated/layouts.js";
import { defaultLimits } from "../process/limits.js";
import { compile, MODULES, nameOf, NOTE_SOURCES, parseCable, valuesOf } from "./index.js";

const layout = layOut({ family: "butterworth", type: "lowpass", order: 2, ripple: 1, attenuation: 60 });
const filterOf = () => ({ factor: 1, filters: [{ layout, limits: defaultLimits(48000), smoothing: 0 }] });
const programOf = (patch, options) => compile(patch, { filterOf, ...options });
const countOf = (kind, { steps }) => steps.filter((step) => step.kind === STEPS[kind].kind).length;

const SINE = { modules: { sine: { kind: "oscillator" } }, cables: { "sine -> output": 1 } };
const withMore = (modules, cables) => ({
  modules: { ...SINE.modules, ...modules },
  cables: { ...SINE.cables, ...cables },
});

test("a cable's name reads alike with any spaces", () => {
  expect(nameOf(parseCable(" a*b ->c . d"))).toBe("a * b -> c.d");
  for (const name of ["a", "a -> ", "a -> b -> c", "a -> b.c.d", "a * b * c * d -> e"])
    expect(parseCable(name), name).toBeUndefined();
});

test("a module that reaches no output gets no step and no control", () => {
  const idle = withMore({ filter: { kind: "filter" }, sweep: { kind: "envelope" } }, { "sweep -> filter.detune": 1 });
  expect(programOf(idle)).toEqual(programOf(SINE));
});

test("a value or a depth needs no new program, and any other option does", () => {
  const { key } = programOf(SINE);
  const detuned = withMore({ sine: { kind: "oscillator", detune: 7 } }, { "sine -> output": 0.5 });
  expect(programOf(detuned).key).toBe(key);
  expect(valuesOf(detuned)).toMatchObject({ "modules.sine.detune": 7, "cables.sine -> output": 0.5 });
  for (const option of [{ type: "square" }, { count: 2 }, { partials: [1, 1] }])
    expect(programOf(withMore({ sine: { kind: "oscillator", ...option } })).key).not.toBe(key);
});

test("a loop is refused with its path, even if it reaches no output", () => {
  const gain = { kind: "gain" };
  const loop = withMore({ a: gain, b: gain, c: gain }, { "a -> b": 1, "b -> c.gain": 1, "velocity * c -> a": 1 });
  expect(() => programOf(loop)).toThrow("a -> b -> c -> a");
  expect(() => programOf(withMore({}, { "sine -> sine.fm": 1 }))).toThrow("sine -> sine");
  expect(countOf("oscillator", programOf(withMore({}, { "sine -> sine.phase": 1 })))).toBe(1);
});

test("an oscillator can move the pitch of the whole note, which is no loop", () => {
  const program = programOf(withMore({ vibrato: { kind: "oscillator" } }, { "vibrato -> output.detune": 10 }));
  expect([countOf("oscillator", program), countOf("pitch", program)]).toEqual([2, 2]);
});

test("a module is made once for each side of a stereo sound, and once if that only moves a parameter", () => {
  const modules = { pan: { kind: "panner" }, filter: { kind: "filter" } };
  const filters = (cables) =>
    countOf("filter", programOf(withMore(modules, { "sine -> pan": 1, "filter -> output": 1, ...cables })));
  expect(filters({ "pan -> filter": 1 })).toBe(2);
  expect(filters({ "sine -> filter": 1, "pan -> filter.detune": 1 })).toBe(1);
});

test("a value that notes keep is no control", () => {
  const { controls, kept } = programOf(SINE, { keptByNotes: ["envelope.attack"] });
  expect(kept.map(({ path }) => path)).toEqual(["envelope.attack"]);
  expect(controls.map(({ path }) => path)).not.toContain("envelope.attack");
});

/** Each cable leads from earlier modules to a later one, so there is no loop. */
const PATCHES = fc
  .tuple(
    fc.array(fc.constantFrom(...Object.keys(MODULES)), { minLength: 1, maxLength: 12 }),
    fc.array(fc.tuple(fc.array(fc.nat(), { minLength: 1, maxLength: 3 }), fc.nat(), fc.nat()), { minLength: 30 }),
  )
  .map(([kinds, picks]) => {
    const names = kinds.map((_, i) => `m${i}`);
    const cables = picks.map(([from, to, port]) => {
      const index = to % (kinds.length + 1);
      const { options = {}, hasInput = !kinds[index] } = MODULES[kinds[index]] ?? {};
      const ports = [...(hasInput ? [undefined, undefined] : []), ...Object.keys(options)].filter(
        (name) => !name || options[name].is === "parameter",
      );
      const sources = [...names.slice(0, index), ...names.slice(0, index), ...NOTE_SOURCES];
      const cable = { sources: from.map((i) => sources[i % sources.length]), target: names[index] ?? "output" };
      return ports.length > 0 ? [[nameOf({ ...cable, parameter: ports[port % ports.length] }), 1]] : [];
    });
    const modules = kinds.map((kind, i) => [names[i], { kind, count: 2, stereoSpread: i % 2 }]);
    return { modules: Object.fromEntries(modules), cables: Object.fromEntries(cables.flat()) };
  });

test("in any patch, each step finds its inputs still in their buffers", () => {
  forAll(200, PATCHES, (patch) => {
    const { controls, buffers, steps } = programOf(patch);
    const bufferOf = (signal) => buffers[signal - controls.length];
    const contents = new Map();
    steps.forEach(({ kind, inputs, outputs }) => {
      const made = inputs.filter((signal) => !(signal < controls.length));
      expect(made.map((signal) => contents.get(bufferOf(signal)))).toEqual(made);
      for (const output of outputs) contents.set(bufferOf(output), output);
      // Only a filter works in place, on its sound.
      const kept = (kind === STEPS.filter.kind ? inputs.slice(1) : inputs).filter((signal) => made.includes(signal));
      expect([...kept, ...outputs].map((signal) => contents.get(bufferOf(signal)))).toEqual([...kept, ...outputs]);
    });
  });
});
