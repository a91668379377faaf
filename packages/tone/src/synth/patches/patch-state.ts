import { valuesOf } from "@buttertone/core/patch";
import { DEFAULT_SMOOTHING } from "@buttertone/core/process";
import type { BaseContext } from "tone";
import { applyEdit } from "./apply-edit.js";
import { readNotation, type TempoValue } from "./notation.js";
import { programOf } from "./program.js";
import { keepsProgram } from "./structure.js";
import { voiceLimit } from "./voice-limit.js";
import type { VoiceState } from "./voice-state.js";
import { emptyPatch, type PatchEdit, type WrittenPatch } from "./written-patch.js";

/** What a ModularSynth plays from some time on. */
export interface PatchState extends VoiceState {
  written: WrittenPatch;
  onTempo: TempoValue[];
  generation: number;
  /** What was asked for, and what the program allows. `polyphony` is the lesser. */
  maxPolyphony: number;
  voiceLimit: number;
  /** The seed while the patch has none. */
  ownSeed: number;
}

export interface PatchChange {
  edit: PatchEdit;
  /** Whether the edit is a whole patch. */
  replaces?: boolean;
  /** Whether the notes that are sounding stay on the old patch. */
  ringsOut?: boolean;
  maxPolyphony?: number;
}

export const DEFAULT_POLYPHONY = 32;

/** Throws if the patch that a change leads to cannot be played. */
export function nextState(
  before: PatchState | undefined,
  change: PatchChange,
  context: BaseContext,
  driven: string[] = [],
): PatchState {
  const { sampleRate } = context;
  const { edit, replaces = false, ringsOut = false, maxPolyphony = before?.maxPolyphony ?? DEFAULT_POLYPHONY } = change;
  const base = before && !replaces ? before.written : { ...emptyPatch(), seed: before?.written.seed };
  const written = applyEdit(base, edit, sampleRate);
  const { patch, onTempo } = readNotation(written, context);
  const values = valuesOf(patch);
  const keeps = before && keepsProgram(before, { patch, values, driven });
  const program = keeps ? before.program : programOf(patch, sampleRate, { driven });
  const limit = keeps ? before.voiceLimit : voiceLimit(patch, program, sampleRate, context.isOffline);
  const ownSeed = before?.ownSeed ?? Math.floor(2 ** 32 * Math.random());
  return {
    written,
    patch,
    onTempo,
    values,
    driven,
    maxPolyphony,
    voiceLimit: limit,
    polyphony: Math.min(maxPolyphony, limit),
    ownSeed,
    program,
    smoothing: DEFAULT_SMOOTHING,
    seed: written.seed ?? ownSeed,
    ringsOut,
    gathers: replaces && !ringsOut,
    generation: (before?.generation ?? 0) + Number(ringsOut),
  };
}
