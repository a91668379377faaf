import type { Patch } from "@buttertone/core/patch";
import type { BaseContext } from "tone";
import { applyEdit } from "./apply-edit.js";
import { readNotation, type TempoValue } from "./notation.js";
import { emptyPatch, type PatchEdit, type WrittenPatch } from "./written-patch.js";

/** What a ModularSynth plays from some time on. */
export interface PatchState {
  written: WrittenPatch;
  patch: Patch;
  onTempo: TempoValue[];
  polyphony: number;
  /** Whether it has just replaced another patch, on which the notes that are sounding ring out. */
  ringsOut: boolean;
}

export interface PatchChange {
  edit: PatchEdit;
  /** Whether the edit is a whole patch. */
  replaces?: boolean;
  polyphony?: number;
}

export const DEFAULT_POLYPHONY = 32;

/** Throws if the patch that a change leads to cannot be played. */
export function nextState(before: PatchState | undefined, change: PatchChange, context: BaseContext): PatchState {
  const { edit, replaces = false, polyphony = before?.polyphony ?? DEFAULT_POLYPHONY } = change;
  const base = before && !replaces ? before.written : { ...emptyPatch(), seed: before?.written.seed };
  const written = applyEdit(base, edit, context.sampleRate);
  return { written, ...readNotation(written, context), polyphony, ringsOut: replaces };
}
