/** From a preset's file to options that fit a node. What is thrown is a sentence for the person who opened it. */
import { refuse } from "@buttertone/core/check";
import { textOf } from "@buttertone/core/preset";
import type { Settings } from "../shared/options.js";

export const isObject = (value: unknown): value is Settings => Object(value) === value && !Array.isArray(value);

/** It has room for a patch with a large wavetable. */
export const MOST_BYTES = 20e6;

export function parseSettings(content: string | Uint8Array): Settings {
  if (content.length > MOST_BYTES) throw new Error(`It is larger than ${MOST_BYTES / 1e6} MB.`);
  const text = textOf(content).trim();
  if (!text) throw new Error("It is empty.");
  let settings: unknown;
  try {
    settings = JSON.parse(text);
  } catch (error) {
    throw new Error(`It is not JSON: ${(error as Error).message}`, { cause: error });
  }
  if (text.includes("\ufffd")) throw new Error("It has a character that is not UTF-8. Save it as UTF-8.");
  return isObject(settings) ? settings : refuse("A preset", settings, "an object of options");
}

/** An oscillator reports these only for some of its types. */
const OF_SOME_TYPES =
  /(oscillator|modulation)\.(count|spread|width|partials|partialCount|harmonicity|modulation(Type|Index|Frequency))$/;
/** JSON writes an infinite value as null. */
const LEVEL = /^(volume|outputVolume|low|mid|high)$/;

/**
 * Checks a preset's names and kinds of value against the settings that a node has. Our nodes only warn of a name that
 * they do not know, and Tone's take anything, even in place of a method.
 */
export function fitted(preset: Settings, settings: Settings, prefix = ""): Settings {
  const entries = Object.entries(preset).map(([name, value]) => {
    const [path, usual] = [prefix + name, settings[name]];
    if (OF_SOME_TYPES.test(path) || value === undefined) return [name, value];
    if (!Object.hasOwn(settings, name)) throw new Error(`It has “${path}”, which is no option of this node.`);
    if (isObject(usual))
      return [name, isObject(value) ? fitted(value, usual, `${path}.`) : refuse(path, value, "an object of options")];
    if (Array.isArray(usual) && isObject(usual[0]) && Array.isArray(value))
      return [name, value.map((item, i) => fitted({ [i]: item }, { [i]: usual[0] }, `${path}.`)[i])];
    if (value === null && LEVEL.test(name)) return [name, -Infinity];
    // Text may be a time or a note, such as "8n" or "C4".
    const isNumber = typeof value === "number" || (typeof value === "string" && /^auto$|\d/.test(value));
    if (typeof usual === "number" && !isNumber && !(value === null && name === "loopDampening"))
      refuse(path, value, "a number");
    if (typeof usual === "boolean" && typeof value !== "boolean") refuse(path, value, "true or false");
    if (usual !== undefined && isObject(value)) refuse(path, value, "a single value");
    return [name, value];
  });
  return Object.fromEntries(entries);
}
