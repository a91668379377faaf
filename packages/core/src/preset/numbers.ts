/** Numbers in a tidied line, with a point or a comma as their decimal mark. */
import { isRemark } from "./text.js";

export const NUMBER = String.raw`[-+]? ?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[-+]?\d+)?(?![\d.,])`;
const HEARING_HZ = 20000;
const NYQUIST_HZ = 24000;

export type HertzReader = (text: string) => number;

export const readNumber = (text: string) => Number(text.replace(" ", "").replace(",", "."));

/** Throws the cause alone. */
export function readDecibels(text: string): number {
  const [, number, remark] = new RegExp(`^(${NUMBER}) ?(?:db(?: (.*))?)?$`).exec(text) ?? [];
  if (!number || (remark && !isRemark(remark))) throw new RangeError("it must be a number of dB");
  return readNumber(number);
}

/**
 * Makes the reader of a file's frequencies. APO takes exactly three digits after a mark as thousands, since Room EQ Wizard
 * writes them so. They are decimals where thousands would be above hearing, or where the file's other numbers have three
 * decimals after the same mark.
 */
export function hertzReaderOf(lines: string[]): HertzReader {
  const numbers = lines.flatMap((line) => [
    ...line.matchAll(/\b(fc|gain|q|oct|amp|preamp)[ :=]*[-+]? ?(\d*)([.,])(\d+)(?![\d.,])/g),
  ]);
  const decimals = numbers.filter(
    ([, name, whole, , digits]) => name !== "fc" || digits.length !== 3 || Number(whole + digits) > NYQUIST_HZ,
  );
  const marksOf = (list: string[][]) => new Set(list.map(([, , , mark]) => mark));
  const [marks, afterThree] = [marksOf(decimals), marksOf(decimals.filter(([, , , , digits]) => digits.length === 3))];

  return (text) => {
    const [, thousands, mark, units, fraction = ""] = /^([1-9]\d{0,2})([., '])(\d{3})([.,]\d*)?$/.exec(text) ?? [];
    if (!thousands) return readNumber(text);
    const hz = readNumber(thousands + units + fraction);
    if (fraction || !".,".includes(mark)) return hz;
    // A file whose decimals all have the other mark may well go up to 22,000 Hz.
    const highest = marks.size > 0 && !marks.has(mark) ? NYQUIST_HZ : HEARING_HZ;
    return hz > highest || afterThree.has(mark) ? readNumber(text) : hz;
  };
}
