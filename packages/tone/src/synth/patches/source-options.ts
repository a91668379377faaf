import { isPlain, type Options } from "../../options/nested.js";

/** The options that only some types of oscillator have. Tone's OmniOscillator forgets them under any other type. */
const OF_SOME_TYPES = [
  "count",
  "spread",
  "width",
  "harmonicity",
  "modulationIndex",
  "modulationType",
  "modulationFrequency",
];

/** Those of an oscillator's options that must outlast a change of its type. */
export function lastingOptions(oscillator: object = {}): Options {
  return Object.fromEntries(Object.entries(oscillator).filter(([name]) => OF_SOME_TYPES.includes(name)));
}

/** Some changes, where each oscillator whose type changes also gets the lasting options that it had `before`. */
export function withLastingOptions(changes: Options, before: Options): Options {
  const entries = Object.entries(changes).map(([name, value]) => {
    const under = before[name];
    return [name, isPlain(value) && isPlain(under) ? withLastingOptions(value, under) : value];
  });
  return { ...("type" in changes && lastingOptions(before)), ...Object.fromEntries(entries) };
}
