/** Takes apart what follows `Filter 1: ON`, in a line that has been tidied. */
import type { FilterType } from "../index.js";
import { NUMBER, readNumber, type HertzReader } from "./numbers.js";
import { isRemark } from "./text.js";

/** One biquad of the Audio EQ Cookbook, with the numbers that its line gives. */
export interface FilterLine {
  type: FilterType;
  /** Whether it is an LS or an HS, whose frequency APO may take as a corner. */
  cornered: boolean;
  /** Whether it is an LP1 or an HP1, which has one pole. */
  firstOrder: boolean;
  /** A shelf's, in dB per octave. */
  slope?: number;
  frequency?: number;
  gain?: number;
  Q?: number;
  octaves?: number;
}

const TYPES: Record<FilterType, string[]> = {
  peaking: ["pk", "peq", "modal"],
  lowpass: ["lp", "lpq", "lp1"],
  highpass: ["hp", "hpq", "hp1"],
  bandpass: ["bp"],
  notch: ["no", "notch", "notchq"],
  allpass: ["ap", "allpass"],
  lowshelf: ["ls", "lsc", "lsq"],
  highshelf: ["hs", "hsc", "hsq"],
};

/** Room EQ Wizard has names of two words, such as "LS Q". A Q that has its number is no part of the name. */
const TYPE_NAME = /^(?:(?:all|low|high|band)[ _-]?pass|l-t|[a-z]*1?)(?:[ _]q\b(?! ?[-+.,\d]))?/;

/** The end of a field that words may follow. After a bare frequency or gain they could be its unit, as in "Fc 10 k". */
const COMPLETE = /(?:z|db|ms|(?:q|oct) ?[-+.,e\d]+) $/;

type Field = [name: keyof FilterLine | "", pattern: string, read: (text: string, unit?: string) => number];

const fieldsOf = (readHertz: HertzReader): Field[] => [
  [
    "frequency",
    String.raw`fc ?(\d{1,3}[., ']\d{3}(?:[.,]\d*)?(?![\d.,e])|${NUMBER}) ?(k ?h ?z|h ?z)?`,
    (text, unit) => (unit?.startsWith("k") ? 1000 * readNumber(text) : readHertz(text)),
  ],
  ["gain", `gain ?(${NUMBER}) ?(?:db)?`, readNumber],
  ["Q", `q ?(${NUMBER})`, readNumber],
  ["octaves", `bw ?oct ?(${NUMBER})`, readNumber],
  ["slope", `(${NUMBER}) ?db`, readNumber],
  // Room EQ Wizard's aim for a Modal filter, from which it worked out the Q.
  ["", `t60 ?(?:target)? ?(${NUMBER}) ?ms`, readNumber],
];

/** Returns nothing for an empty slot. Throws the cause alone. */
export function readFilterLine(text: string, readHertz: HertzReader): FilterLine | undefined {
  const [name] = TYPE_NAME.exec(text) ?? [""];
  const code = name.replace(/[ _-]/g, "");
  if (code === "lt") throw new RangeError("L-T is a Linkwitz transform, which a ParametricEQ has no band for");
  if (code === "none") return undefined;
  const type = (Object.keys(TYPES) as FilterType[]).find((each) => TYPES[each].includes(code));
  if (!type) {
    const known = Object.values(TYPES).flat().join(", ").toUpperCase();
    throw new RangeError(`its type must be one of ${known}; got ${name.toUpperCase().slice(0, 20) || "none"}`);
  }

  const numbers: Record<string, number> = {};
  for (let rest = text.slice(name.length).trim(); rest;) {
    const found = fieldsOf(readHertz)
      .map(([name, pattern, read]) => ({
        name,
        read,
        match: new RegExp(`^${pattern} ?`).exec(rest),
      }))
      .find(({ match }) => match);
    if (!found && COMPLETE.test(text.slice(0, -rest.length)) && isRemark(rest)) break;
    if (!found?.match || found.name in numbers) {
      throw new RangeError(
        `"${rest.slice(0, 20)}" must be Fc, Gain, Q or BW Oct with its number, each at most once; put a comment after a "#"`,
      );
    }
    numbers[found.name] = found.read(found.match[1], found.match[2]);
    rest = rest.slice(found.match[0].length);
  }
  if ("slope" in numbers && !type.endsWith("shelf"))
    throw new RangeError("only a shelf can have a slope after its type");
  return { ...numbers, type, firstOrder: code.endsWith("1"), cornered: code === "ls" || code === "hs" };
}
