import type { ModularPatch } from "buttertone";
import { tryEntry } from "./entry.js";
import { fieldsOf, type Keeping } from "./keeping.js";
import { Shelf } from "./shelf.js";

/** The Synth page's work has a `patch`: the last one that worked, with only what differs from the defaults. */
export const SYNTH_PAGE = "synth";

/** The patches that have been saved on the Synth page, newest first. There are none where storage is blocked. */
export function savedPatches(): { name: string; patch: ModularPatch }[] {
  const read: Keeping["read"] = (work) => ({ patch: JSON.stringify(fieldsOf(fieldsOf(work).patch)) });
  try {
    return new Shelf(SYNTH_PAGE).saved.flatMap(({ text }) => {
      const entry = tryEntry({ page: SYNTH_PAGE, read }, text);
      return entry?.name ? { name: entry.name, patch: JSON.parse(String(entry.values.patch)) as ModularPatch } : [];
    });
  } catch {
    return [];
  }
}
