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

/** Picks those from an oscillator's options, so that they can be given again when its type changes. */
export function typeOptionsOf(oscillator: object = {}): Options {
  return Object.fromEntries(Object.entries(oscillator).filter(([name]) => OF_SOME_TYPES.includes(name)));
}

/** Adds to some changes: each oscillator whose type changes is given again those that it had `before`. */
export function withTypeOptions(changes: Options, before: Options): Options {
  const entries = Object.entries(changes).map(([name, value]) => {
    const under = before[name];
    return [name, isPlain(value) && isPlain(under) ? withTypeOptions(value, under) : value];
  });
  return { ...("type" in changes && typeOptionsOf(before)), ...Object.fromEntries(entries) };
}
