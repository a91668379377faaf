/** Options within options, such as a synth's `oscillator` and `envelope`, which Tone's own classes read. */
import { refuse } from "@buttertone/core/check";
import { warnOfUnknown } from "@buttertone/web-audio/main-thread";
import { checkOscillatorSize } from "./oscillator-size.js";
import { fromVue } from "./vue.js";

export type Options = Record<string, unknown>;

export const isPlain = (value: unknown): value is Options =>
  (value as object | null | undefined)?.constructor === Object;

/** Some options on top of others, where those of a part, such as `filter`, go on top of the part's. It checks nothing. */
export function overlaid(base: Options, top: Options): Options {
  const entries = Object.entries(top).map(([name, value]) => {
    const under = base[name];
    return [name, isPlain(value) && isPlain(under) ? { ...under, ...value } : value];
  });
  return { ...base, ...Object.fromEntries(entries) };
}

/** Tone's deepest options, those of a DuoSynth's oscillators, are three levels down. */
const MAX_DEPTH = 8;
/** Of an array of partials, or of the points of a curve. */
const MAX_LENGTH = 65536;

/**
 * A deep copy, since Tone's classes write into the options that they are given, and a framework's reactive state cannot
 * be sent to a worklet. JSON's null is a `volume` of -Infinity.
 */
export function merged(base: Options, changes: Options = {}, path: string[] = []): Options {
  if (path.length > MAX_DEPTH)
    refuse(path[0], "options that contain themselves", `options at most ${MAX_DEPTH} levels deep`);
  const entries = Object.entries({ ...base, ...changes }).map(([name, value]) => {
    const under = base[name];
    if (isPlain(value)) return [name, merged(isPlain(under) ? under : {}, value, [...path, name])];
    const option = [...path, name].join(".");
    checkOscillatorSize(name, option, value);
    if (!Array.isArray(value)) return [name, name === "volume" && value === null ? -Infinity : fromVue(value)];
    return [name, value.length > MAX_LENGTH ? refuse(option, value, `an array of at most ${MAX_LENGTH}`) : [...value]];
  });
  return Object.fromEntries(entries);
}

/** Warns of each option, at any depth, that is neither among a node's defaults nor one of its members. Refuses a plain value for a part. */
export function checkNames(given: Options, defaults: object, node: object, prefix = ""): void {
  for (const [name, value] of Object.entries(given)) {
    const inner: unknown = Reflect.get(defaults, name);
    const part: unknown = isPlain(inner) && Reflect.get(node, name);
    if (!(name in defaults || name in node)) warnOfUnknown(name, Object.keys(defaults));
    else if (!isPlain(inner) || Object(part) !== part) continue;
    else if (isPlain(value)) checkNames(value, inner, part as object, `${prefix}${name}.`);
    else if (typeof value === "string" || typeof value === "number")
      refuse(prefix + name, value, `an object with any of ${Object.keys(inner).join(", ")}`);
  }
}
