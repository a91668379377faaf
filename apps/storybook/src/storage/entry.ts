/**
 * The stored form, in the browser and in an exported file: `{ "version": 1, "page": "rack", "name": "Dub", "work": … }`.
 * Each page says what its `work` is. Users keep these, so a change needs a new version, and this one must still be read.
 */
import { quote, type Values } from "../controls/controls.js";
import type { Keeping } from "./keeping.js";

const VERSION = 1;
export const MAX_NAME_LENGTH = 80;

export interface Entry {
  /** The work in hand has none. */
  name?: string;
  values: Values;
}

export function writeEntry({ page, write }: Keeping, { name, values }: Entry): string {
  return JSON.stringify({ version: VERSION, page, name, work: write(values) });
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new Error("it is damaged, or is not an export from Buttertone.", { cause });
  }
}

/** @throws The reason why it cannot be read. */
export function readEntry(keeping: Pick<Keeping, "page" | "read">, text: string): Entry {
  const { version, page, name, work } = Object(parse(text)) as Record<string, unknown>;
  if (version === undefined || typeof page !== "string") throw new Error("it is not an export from Buttertone.");
  if (version !== VERSION) throw new Error(`its version must be ${VERSION}; got ${quote(version)}.`);
  if (page !== keeping.page) throw new Error(`it belongs to the page ${quote(page)}.`);
  return { name: typeof name === "string" ? name.slice(0, MAX_NAME_LENGTH) : undefined, values: keeping.read(work) };
}

export function tryEntry(keeping: Pick<Keeping, "page" | "read">, text: string): Entry | undefined {
  try {
    return readEntry(keeping, text);
  } catch {
    return undefined;
  }
}
