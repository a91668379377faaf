/** Follows a worklet's notes on the main thread, closely enough to draw the filter of the newest one. */
import { NotePolicy, Ramp, type AttackEvent, type NoteEvent, type Voices } from "@buttertone/core/notes";
import type { EnvelopeCurve } from "../../signal/envelope-curves.js";
import type { VoiceState } from "../patches/settings-timeline.js";
import type { EnvelopeSettings } from "../patches/tone-voices.js";
import { keyOf, trackingCents } from "../patches/tracking.js";
import type { FilterPosition } from "../patches/voice-settings.js";

function configOf({ patch: { envelope, modules, cables } }: VoiceState) {
  return {
    envelope: envelope as EnvelopeSettings,
    modulationEnvelope: (modules.filterEnvelope ?? envelope) as object as EnvelopeSettings,
    keyTracking: (cables["key -> filter.detune"] ?? 0) / 1200,
    velocityToCutoff: (cables["velocity -> filter.detune"] ?? 0) / 1200,
  };
}
type SynthConfig = ReturnType<typeof configOf>;

type ConfiguredAttack = AttackEvent & { config: SynthConfig };

interface SoundingNote {
  velocity: number;
  config: SynthConfig;
  /** When its envelopes started, and the height from which the filter's set off. */
  start: number;
  origin: number;
  end: number;
  frequency: Ramp;
  cutoff: Ramp;
}

/** One segment of Tone's envelope. An exponential one is straight for its last tenth. */
function segmentAt(from: number, to: number, curve: EnvelopeCurve, seconds: number, elapsed: number): number {
  if (elapsed >= seconds) return to;
  if (Array.isArray(curve)) return (to || from) * curve[Math.round(((curve.length - 1) * elapsed) / seconds)];
  const bent = curve === "exponential" ? Math.min(elapsed, 0.9 * seconds) : 0;
  const reached = to + (from - to) * 200 ** (-bent / Math.log(1 + seconds));
  return reached + ((to - reached) * (elapsed - bent)) / (seconds - bent);
}

function heldHeight(envelope: EnvelopeSettings, origin: number, elapsed: number): number {
  const attack = envelope.attack * (envelope.attackCurve === "linear" ? 1 - origin : 1);
  if (elapsed < attack) return segmentAt(origin, 1, envelope.attackCurve, attack, elapsed);
  return envelope.decay > 0 ? segmentAt(1, envelope.sustain, envelope.decayCurve, envelope.decay, elapsed - attack) : 1;
}

function heightOf({ config: { modulationEnvelope: envelope }, start, origin, end }: SoundingNote, time: number) {
  const held = heldHeight(envelope, origin, Math.min(time, end) - start);
  return time <= end ? held : segmentAt(held, 0, envelope.releaseCurve, envelope.release, time - end);
}

function isSounding({ config: { envelope }, start, end }: SoundingNote, time: number): boolean {
  const decayed = envelope.sustain === 0 ? start + envelope.attack + envelope.decay : Infinity;
  return time < Math.min(end + envelope.release, decayed);
}

const MODEL_VOICES: Voices<SoundingNote, ConfiguredAttack> = {
  start({ velocity, config, frequency }, start) {
    const ramps = { frequency: new Ramp(frequency, true), cutoff: new Ramp(0, false) };
    return { velocity, config, start, origin: 0, end: Infinity, ...ramps };
  },
  carryOn: (note, { velocity, config }, tied, start) =>
    Object.assign(note, !tied && { start, origin: heightOf(note, start) }, { velocity, config, end: Infinity }),
  jump: (note, control, value, _, time) => MODEL_VOICES.ramp(note, control, value, 0, time),
  ramp(note, control, value, seconds, time) {
    if (control === "frequency" || control === "cutoff") note[control].move(value, seconds, time);
  },
  release: (note, time) => (note.end = time),
  levelOf: ({ velocity }) => velocity,
  isOver: (note, time) => !isSounding(note, time),
  steal: () => undefined,
  stop: () => undefined,
};

export class NewestNote {
  private readonly policy = new NotePolicy(MODEL_VOICES);

  add(event: NoteEvent, state: VoiceState, now: number): void {
    this.policy.polyphony = state.polyphony;
    this.policy.run(now);
    this.policy.schedule(event.kind === "attack" ? { ...event, config: configOf(state) } : event);
  }

  /** Nothing while no note sounds. */
  at(now: number): FilterPosition | undefined {
    this.policy.run(now);
    const note = this.policy.notes.at(-1)?.voice;
    if (!note) return undefined;
    const tracking = trackingCents(note.config, keyOf(note.frequency.at(now)), note.velocity);
    return { height: heightOf(note, now), cents: tracking + note.cutoff.at(now) };
  }
}
