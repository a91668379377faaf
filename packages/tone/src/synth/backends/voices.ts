import { checkInteger } from "@buttertone/core/check";
import type { NoteMessage } from "@buttertone/core/synth";
import type { BaseContext, Gain, PluckSynth, SynthOptions } from "tone";
import type { Check } from "../../options/checks.js";
import type { LazySignal } from "../../signal/lazy-signal.js";
import { toNumber } from "../../signal/units.js";
import type { Note } from "../notes/note-ledger.js";

/** Any subclass of Tone's Monophonic, which it does not export. */
export type AnyVoice = Pick<
  Parameters<SynthOptions["onsilence"]>[0],
  "context" | "detune" | "disposed" | "getLevelAtTime" | "triggerAttack" | "triggerRelease" | "connect" | "dispose"
> & { get(): object; set(options: never): unknown; getFrequencyResponse?(len: number): Float32Array };

/** Tone's PluckSynth, or ours. */
export type AnyString = Pick<PluckSynth, "attackNoise" | "resonance"> & { get(): object };

/** A class that can be a {@link PolySynth}'s voice: any that Tone.PolySynth takes, or a PluckSynth. */
export interface PolySynthVoice<Voice extends AnyVoice | AnyString = AnyVoice> {
  new (...args: never[]): Voice;
  getDefaults(): object;
}

/** What a PolySynth's voices are plugged into. */
export interface VoiceConnections {
  context: BaseContext;
  /** Shifts the pitch of every voice, in cents. */
  detune: LazySignal<"cents">;
  output: Gain<"decibels">;
}

/** What plays a PolySynth's notes: its worklet, or synths of the voice's own class. */
export interface Voices {
  readonly ready: Promise<void>;
  readonly maxPolyphony: number;
  /** How many notes are held or dying away, at Tone's `now()`. */
  readonly active: number;
  play(event: NoteMessage, note: Note): void;
  /** The gain of the newest note's filter, if the voice has one. */
  response(len: number): Float32Array | undefined;
  get(): object;
  /** Throws, with nothing changed, if any option is bad. Returns the `detune` among them, which is the synth's own. */
  set(options: unknown, time: number | undefined): number | undefined;
  dispose(): void;
}

/** Voices whose options have been checked, and whose making can no longer fail. */
export interface PlannedVoices {
  detune: number;
  make(connections: VoiceConnections): Voices;
}

const MAX_POLYPHONY = 256;

/** Tone.PolySynth takes any limit, Infinity too. */
export const checkPolyphony: Check<number> = (name, value, context) => {
  const limit = Math.ceil(Math.min(toNumber(context, "number", value), MAX_POLYPHONY));
  return checkInteger(name, limit >= 1 ? limit : value, 1, MAX_POLYPHONY);
};
