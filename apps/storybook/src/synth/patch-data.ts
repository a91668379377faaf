/** A patch has two forms: whole, as `get` gives it, and brief, with only what differs from the defaults. */
import { ModularSynth, type ModularPatch } from "buttertone";
import * as Tone from "tone";
import { SAMPLE_RATE } from "../audio/sample-rate.js";
import { quote, valueAt } from "../controls/controls.js";
import { isData, type Data } from "./patch-text.js";

const KEYS = "modules cables envelope output velocityToGain mode portamento maxPolyphony volume detune seed controls";
const context = new Tone.OfflineContext(2, 1, SAMPLE_RATE);

/** The volume is where it is gliding to, without the rounding error of its Param. */
export const patchOf = (synth: ModularSynth): Data => ({
  ...synth.get(),
  volume: Number(synth.volume.getValueAtTime(synth.now() + 1).toFixed(9)),
});

/** @throws What a synth has to say of a bad patch. */
export function wholly(patch: Data): Data {
  // A synth only warns of these.
  const unknown = Object.keys(patch).find((key) => !`version ${KEYS}`.split(" ").includes(key));
  if (unknown !== undefined) throw new Error(`A patch has no ${quote(unknown)}. It has ${KEYS.replaceAll(" ", ", ")}.`);
  const synth: ModularSynth = new ModularSynth({ ...(patch as ModularPatch), context });
  const whole = patchOf(synth);
  synth.dispose();
  return whole;
}

export const isSame = (one: unknown, other: unknown) => JSON.stringify(one) === JSON.stringify(other);

export const DEFAULTS = wholly({});
const moduleDefaults: Record<string, Data> = {};

/** In the order of the defaults, so that equal patches have equal code. */
function beyond(defaults: Data, options: unknown): Data {
  const entries = Object.keys(defaults).map((key) => [key, valueAt(options, [key]) ?? defaults[key]] as const);
  return Object.fromEntries(entries.filter(([key, value]) => key === "kind" || !isSame(value, defaults[key])));
}

function briefModule(module: Data): Data {
  const kind = String(module.kind);
  moduleDefaults[kind] ??= valueAt(wholly({ modules: { one: { kind } } }), ["modules", "one"]) as Data;
  return beyond(moduleDefaults[kind], module);
}

export function briefly(patch: Data): Data {
  const modules = Object.entries(patch.modules as Record<string, Data>);
  const defaults = KEYS.split(" ").map((key) => [key, isData(DEFAULTS[key]) ? {} : DEFAULTS[key]]);
  return beyond(Object.fromEntries(defaults), {
    ...patch,
    modules: Object.fromEntries(modules.map(([name, module]) => [name, briefModule(module)])),
    envelope: beyond(DEFAULTS.envelope as Data, patch.envelope),
    output: beyond(DEFAULTS.output as Data, patch.output),
    controls: isSame(patch.controls, []) ? undefined : patch.controls,
  });
}

/** The keys that lead to each value. A list is one value. */
export const pathsIn = (data: unknown): string[][] =>
  isData(data) ? Object.entries(data).flatMap(([key, item]) => pathsIn(item).map((keys) => [key, ...keys])) : [[]];

/** What no knob or menu can change. A synth lists a new module or cable last, wherever the code has it. */
export const structureOf = ({ modules = {}, cables = {}, controls, seed }: Data) =>
  JSON.stringify([
    Object.entries(modules as Record<string, Data>)
      .map(([name, { kind }]) => [name, kind])
      .sort(),
    Object.keys(cables as Data).sort(),
    controls,
    seed,
  ]);

/** Gives a synth another patch. Unlike `load`, this changes the notes that are sounding too. */
export function changeTo(synth: ModularSynth, brief: Data): void {
  const now = patchOf(synth);
  if (isSame(briefly(now), brief)) return;
  const whole = wholly(brief);
  const replacing = (key: string) => ({
    ...Object.fromEntries(Object.keys(now[key] as Data).map((name) => [name, null])),
    ...(whole[key] as Data),
  });
  synth.set({
    controls: [],
    seed: null,
    ...whole,
    modules: replacing("modules"),
    cables: replacing("cables"),
  } as never);
}
