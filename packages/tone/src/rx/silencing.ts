/** MIDI's All Sound Off, which cuts notes off whatever their release. */
import { tap, type MonoTypeOperatorFunction } from "rxjs";
import { isObject, type ToneAudioNode, type ToneBufferSource } from "tone";
import type { NoteExpression } from "./midi-keys.js";

const CUT_SECONDS = 0.005;

/** Calls `cut` if an expression completes on silence. */
export function onCut(cut: () => void): MonoTypeOperatorFunction<NoteExpression> {
  let isSilent = false;
  return tap({ next: ({ volume }) => (isSilent = volume === -Infinity), complete: () => isSilent && cut() });
}

/** Each `release` among some options, at any depth, as `change` makes it. */
function releasesOf(options: object, change: (release: unknown) => unknown): object {
  const entries = Object.entries(options).flatMap(([name, value]) => {
    if (name === "release") return [[name, change(value)]];
    const inner = isObject(value) ? releasesOf(value, change) : {};
    return Object.keys(inner).length > 0 ? [[name, inner]] : [];
  });
  return Object.fromEntries(entries);
}

/** Tone's instruments cannot cut a note off, but they can release it again, and faster. */
export function withShortReleases(instrument: ToneAudioNode, release: () => void): void {
  const usual = releasesOf(instrument.get(), (time) => time);
  instrument.set(releasesOf(usual, () => CUT_SECONDS));
  try {
    release();
  } finally {
    instrument.set(usual);
  }
}

/** The source of the note that a Sampler has just started. Its release is fixed by now, and the Sampler forgets it once it is let go. */
export function sampleOf(instrument: ToneAudioNode, note: number): ToneBufferSource | undefined {
  const sources: Map<number, ToneBufferSource[]> | undefined = Reflect.get(instrument, "_activeSources");
  return sources?.get(Math.round(note))?.at(-1);
}

export function cutSample({ disposed, output }: ToneBufferSource, time: number): void {
  if (!disposed) output.gain.cancelAndHoldAtTime(time).linearRampToValueAtTime(0, time + CUT_SECONDS);
}
