import type { Table } from "./ranges.js";

/** Some of the options at one path of a node, and the group that they are shown in. */
export interface Section {
  group: string;
  path: string;
  options: Table;
  isEnvelope?: boolean;
}

export const section = (group: string, path: string, options: Table, isEnvelope?: boolean): Section => ({
  group,
  path,
  options,
  isEnvelope,
});

const LABELS: Record<string, string | undefined> = {
  Q: "Q",
  shelfQ: "Shelf Q",
  fm: "FM",
  count: "Unison",
  harmonicity: "Ratio",
  modulationIndex: "FM index",
  velocityToGain: "Velocity",
};

/** A name such as `keyTracking` as "Key tracking". */
export function labelOf(name: string): string {
  const words = name.replace(/[A-Z\d]/g, (letter) => ` ${letter.toLowerCase()}`).trim();
  return Object.hasOwn(LABELS, name) ? String(LABELS[name]) : words.charAt(0).toUpperCase() + words.slice(1);
}
