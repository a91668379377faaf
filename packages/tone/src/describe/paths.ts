/** An option is named by its path in a node's `get()`, such as `"filter.Q"`. */
import { nameOf, parseCable } from "@buttertone/core/patch";
import type { Options } from "../options/nested.js";
import type { AnyParam } from "../signal/resting.js";

/** Any of Tone's nodes, or ours. */
export interface Describable {
  readonly name: string;
  get(): object;
}

const CABLES = "cables.";

/** All that follows `cables.` is the name of one cable, with or without its spaces. */
export function keysOf(option: string): string[] {
  if (!option.startsWith(CABLES)) return option ? option.split(".") : [];
  const name = option.slice(CABLES.length);
  const cable = parseCable(name);
  return ["cables", cable ? nameOf(cable) : name];
}

export const join = (path: string, name: string) => (path ? `${path}.${name}` : name);

export const isOptions = (value: unknown): value is Options => Object(value) === value;

export function valueAt(options: unknown, keys: string[]): unknown {
  return keys.reduce((level, key) => (isOptions(level) && Object.hasOwn(level, key) ? level[key] : undefined), options);
}

/** Only the bank as a whole has `channels`. */
function optionsOfVoice(voice: Describable): Options {
  const options = voice.get() as Options;
  delete options.channels;
  return options;
}

/** A node's `get()`. A FilterBank's tells only how each voice differs, and here each has all its options. */
export function optionsOf(node: Describable): Options {
  const options = node.get() as Options;
  if (node.name !== "FilterBank") return options;
  return { ...options, voices: (Reflect.get(node, "voices") as Describable[]).map(optionsOfVoice) };
}

/** The argument for `set` that changes one option. In a list, an empty object changes nothing, and a number must be repeated. */
export function changeAt(options: unknown, [key, ...rest]: string[], value: unknown): unknown {
  if (key === undefined) return value;
  const inner = changeAt(valueAt(options, [key]), rest, value);
  if (!Array.isArray(options)) return { [key]: inner };
  return options.map((item, i) => (String(i) === key ? inner : isOptions(item) ? {} : item));
}

/** The member that an option stands for. A PolySynth's `volume` option is that of its voices, and not its Param. */
export function memberFor(node: object, option: string): unknown {
  if (!("maxPolyphony" in node && "options" in node)) return Reflect.get(node, option);
  return option === "volume" ? undefined : Reflect.get(node, option === "outputVolume" ? "volume" : option);
}

export function memberAt(node: object, keys: string[]): unknown {
  return keys.reduce<unknown>((part, key) => (isOptions(part) ? memberFor(part, key) : undefined), node);
}

/** The Signal or Param that holds an option, if one does. It is not told by its class, since it may come from another copy of Tone. */
export function paramAt(node: object, keys: string[]): AnyParam | undefined {
  const member = memberAt(node, keys);
  return isOptions(member) && "setValueAtTime" in member ? (member as object as AnyParam) : undefined;
}
