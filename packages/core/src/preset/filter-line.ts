/** Takes apart what follows `Filter 1: ON`, in a line that has been tidied. */
import type { FilterType } from "../index.js";

/** One biquad of the Audio EQ Cookbook, with the numbers that its line gives. */
export interface FilterLine {
  type: FilterType;
  /** Whether it is an LS or an HS, whose frequency APO may take as a corner. */
  cornered: boolean;
  /** A shelf's, in dB per octave. */
  slope?: number;
  frequency?: number;
  gain?: number;
  Q?: number;
  octaves?: number;
}

const TYPES: Record<FilterType, string[]> = {
  peaking: ["pk", "peq", "modal"],
  lowpass: ["lp", "lpq"],
  highpass: ["hp", "hpq"],
  bandpass: ["bp"],
  notch: ["no"],
  allpass: ["ap"],
  lowshelf: ["ls", "lsc"],
  highshelf: ["hs", "hsc"],
};

const NUMBER = String.raw`[-+]? ?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[-+]?\d+)?(?![\d.,])`;

const readNumber = (text: string) => Number(text.replace(" ", "").replace(",", "."));

/** APO takes exactly three digits after the mark as thousands, since Room EQ Wizard writes them so. */
function readHertz(text: string): number {
  const [, thousands, units, fraction = ""] = /^(\d{1,3})[., '](\d{3})([.,]\d*)?$/.exec(text) ?? [];
  return thousands ? readNumber(thousands + units + fraction) : readNumber(text);
}

type Field = [name: keyof FilterLine | "", pattern: string, read: (text: string, unit?: string) => number];

const FIELDS: Field[] = [
  [
    "frequency",
    String.raw`fc ?(\d{1,3}[., ']\d{3}(?:[.,]\d*)?(?![\d.,e])|${NUMBER}) ?(khz|hz)?`,
    (text, unit) => (unit === "khz" ? 1000 * readNumber(text) : readHertz(text)),
  ],
  ["gain", `gain ?(${NUMBER}) ?(?:db)?`, readNumber],
  ["Q", `q ?(${NUMBER})`, readNumber],
  ["octaves", `bw ?oct ?(${NUMBER})`, readNumber],
  ["slope", `(${NUMBER}) ?db`, readNumber],
  // Room EQ Wizard's aim for a Modal filter, from which it worked out the Q.
  ["", `t60 ?(?:target)? ?(${NUMBER}) ?ms`, readNumber],
];

/** Throws the cause alone. */
export function readDecibels(text: string): number {
  const [, number] = new RegExp(`^(${NUMBER}) ?(?:db)?$`).exec(text) ?? [];
  if (!number) throw new RangeError("it must be a number of dB");
  return readNumber(number);
}

/** Returns nothing for an empty slot. Throws the cause alone. */
export function readFilterLine(text: string): FilterLine | undefined {
  const [code] = /^[a-z]*/.exec(text) ?? [""];
  if (code === "none") return undefined;
  const type = (Object.keys(TYPES) as FilterType[]).find((each) => TYPES[each].includes(code));
  if (!type) {
    const known = Object.values(TYPES).flat().join(", ").toUpperCase();
    throw new RangeError(`its type must be one of ${known}; got ${code.toUpperCase().slice(0, 20) || "none"}`);
  }

  const numbers: Record<string, number> = {};
  for (let rest = text.slice(code.length).trim(); rest;) {
    const found = FIELDS.map(([name, pattern, read]) => ({
      name,
      read,
      match: new RegExp(`^${pattern} ?`).exec(rest),
    })).find(({ match }) => match);
    if (!found?.match || found.name in numbers) {
      throw new RangeError(`"${rest.slice(0, 20)}" must be Fc, Gain, Q or BW Oct with its number, each at most once`);
    }
    numbers[found.name] = found.read(found.match[1], found.match[2]);
    rest = rest.slice(found.match[0].length);
  }
  if ("slope" in numbers && !type.endsWith("shelf"))
    throw new RangeError("only a shelf can have a slope after its type");
  return { ...numbers, type, cornered: code === "ls" || code === "hs" };
}
