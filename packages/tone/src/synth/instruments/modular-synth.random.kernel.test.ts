// Patches, edits and notes that are drawn at random from the modules' declarations.
import { ENVELOPE, MODULES, NOTE_SOURCES, OUTPUT } from "@buttertone/core/patch";
import fc from "fast-check";
import { expect, test } from "vitest";
import { maxDifference, peak } from "../../../test/measure.js";
import { at, RATE, renderApart } from "../../../test/render.js";
import { forAllScores } from "../../../test/side-by-side.js";
import { ModularSynth } from "../index.js";

const RUNS = 25;

const between = (min, max) => fc.integer({ min: 0, max: 1000 }).map((step) => min + ((max - min) * step) / 1000);
const levels = fc.array(between(-1, 1), { minLength: 1, maxLength: 6 });

function valueOf(declared) {
  if (declared.is === "choice") return fc.constantFrom(...declared.choices);
  if (declared.is === "partials") return levels;
  if (declared.is === "frames") return fc.array(levels, { minLength: 1, maxLength: 3 });
  if (declared.is === "curve") return fc.constantFrom("linear", "exponential", "bounce", [0, 1, 0.3, 0.6]);
  const { min, max } = declared.usual ?? declared;
  const usual = between(min, max).map((value) =>
    declared.step ? declared.step * Math.round(value / declared.step) : value,
  );
  if (declared.is === "fixed") return usual;
  return fc.oneof(
    { arbitrary: usual, weight: 7 },
    { arbitrary: fc.constantFrom(declared.min, declared.max), weight: 1 },
  );
}

/** About a third of the options are given. */
function optionsOf(declarations) {
  const entries = Object.entries(declarations).map(([name, declared]) => [
    name,
    fc.oneof(valueOf(declared), fc.constant(undefined), fc.constant(undefined)),
  ]);
  return fc.record(Object.fromEntries(entries));
}

const parametersOf = (name, options) =>
  Object.keys(options).flatMap((option) => (options[option].is === "parameter" ? `${name}.${option}` : []));
const MODULE = fc.oneof(
  ...Object.entries(MODULES).map(([kind, { options }]) => optionsOf(options).map((given) => ({ kind, ...given }))),
);
const DEPTH = fc.tuple(between(-1, 1), fc.constantFrom(1, 1, 100, 1e4, 1e6)).map(([share, scale]) => share * scale);
const PICKS = fc.array(fc.tuple(fc.nat(), fc.array(fc.nat(), { minLength: 1, maxLength: 3 }), DEPTH), {
  minLength: 3,
  maxLength: 10,
});

/** Each cable leads from earlier modules to a later one, so there is no loop. None can put off the note's end. */
function cablesOf(modules, picks) {
  const names = Object.keys(modules);
  const targets = names.flatMap((name, i) => {
    const { options, hasInput } = MODULES[modules[name].kind];
    return [...parametersOf(name, options), ...(hasInput ? [name] : [])].map((target) => [target, i]);
  });
  targets.push(...[...parametersOf("output", OUTPUT), "envelope.sustain"].map((target) => [target, names.length]));
  const entries = picks.map(([to, from, depth]) => {
    const [target, place] = targets[to % targets.length];
    const sources = [...NOTE_SOURCES, ...names.slice(0, place)];
    return [`${from.map((pick) => sources[pick % sources.length]).join(" * ")} -> ${target}`, depth];
  });
  const fed = names
    .slice(1)
    .flatMap((name, i) => (MODULES[modules[name].kind].hasInput ? [[`${names[i]} -> ${name}`, 1]] : []));
  return Object.fromEntries([...fed, ...names.map((name) => [`${name} -> output`, 0.2]), ...entries]);
}

const SCORE = fc.record({
  modules: fc.array(MODULE, { minLength: 2, maxLength: 8 }),
  picks: PICKS,
  envelope: optionsOf(ENVELOPE),
  mode: fc.constantFrom("poly", "poly", "mono", "legato"),
  edits: fc.array(fc.tuple(fc.nat(), fc.option(MODULE), PICKS, fc.boolean()), { minLength: 1, maxLength: 3 }),
  notes: fc.array(fc.tuple(between(20, 4000), between(0, 0.1), between(0, 0.1), between(0.1, 1)), {
    minLength: 1,
    maxLength: 6,
  }),
});
const SHORT = { delay: 0, attack: 0.01, decay: 0.03, release: 0.03, speed: 0 };

test("any patch stays finite under edits, ends its notes, and sounds the same when it is rebuilt from JSON", async () => {
  let heard = 0;
  await forAllScores(RUNS, SCORE, async ({ modules: list, picks, envelope, mode, edits, notes }) => {
    const modules = Object.fromEntries(list.map((module, i) => [`m${i}`, module]));
    const patchOf = (cablePicks) => ({
      modules,
      cables: cablesOf(modules, cablePicks),
      envelope: { ...envelope, ...SHORT },
      mode,
      seed: 1,
    });
    const play = (synth, start) =>
      notes.forEach(([hz, length, time, velocity]) => synth.triggerAttackRelease(hz, length, start + time, velocity));
    let edited;
    const [output, original, rebuilt] = await renderApart(0.55, 3, (context) => {
      const outputs = [0, 1].map(() => context.createGain());
      const [, twin] = ([edited] = [0, 1].map(() => new ModularSynth(patchOf(picks))));
      play(edited, 0);
      edits.forEach(([pick, module, cablePicks, loads], i) =>
        at(0.04 * (i + 1), () => {
          const name = `m${pick % list.length}`;
          const cut = Object.fromEntries(Object.keys(twin.cables).map((cable) => [cable, null]));
          if (module) modules[name] = module;
          else Reflect.deleteProperty(modules, name);
          const { cables, ...patch } = patchOf(cablePicks);
          const changes = { modules: { [name]: module }, cables: { ...cut, ...cables } };
          for (const synth of [edited, twin]) void (loads ? synth.load({ ...patch, cables }) : synth.set(changes));
        }),
      );
      at(0.2, () =>
        [twin, new ModularSynth(JSON.parse(JSON.stringify(twin.get())))].forEach((synth, i) =>
          play(synth.connect(outputs[i]), 0.25),
        ),
      );
      return [edited, ...outputs];
    });
    expect([output, original].map((take) => take.every(Number.isFinite))).toEqual([true, true]);
    expect([peak(output.subarray(0.3 * RATE)), edited.activeVoices]).toEqual([0, 0]);
    expect(maxDifference(rebuilt, original)).toBeLessThanOrEqual(1e-4 * peak(original));
    heard += Number(peak(original) > 1e-3);
  });
  expect(heard).toBeGreaterThan(RUNS / 2);
});
