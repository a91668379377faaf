import { checkValue, type Control, type Values } from "../controls/controls.js";

/** How a page's work is kept. */
export interface Keeping {
  /** Part of every key and file, so it never changes. */
  page: string;
  /** What the page calls its work, such as "rack". */
  noun: string;
  /** The work among a page's values, as plain data. */
  write(values: Values): unknown;
  /** The reverse. It throws the reason if the work is not whole. */
  read(work: unknown): Values;
  /** The parameter of the page's links, and how to read it. */
  link?: { parameter: string; read(text: string): Values };
  /** Starting points that the page offers, which need not be kept. */
  presets?: Values[];
}

export function fieldsOf(work: unknown): Record<string, unknown> {
  if (typeof work !== "object" || work === null || Array.isArray(work)) throw new Error("it is damaged.");
  return { ...work };
}

export function writeControls(controls: Control[], values: Values): Values {
  return Object.fromEntries(controls.map(({ name }) => [name, values[name]]));
}

/** A control that is newer than the work has its first value. */
export function readControls(controls: Control[], work: unknown): Values {
  const fields = fieldsOf(work);
  return Object.fromEntries(
    controls.map((control) => [control.name, checkValue(control, fields[control.name] ?? control.value, control.name)]),
  );
}
