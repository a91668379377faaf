/** Follows a worklet's notes on the main thread, closely enough to draw the filter of the newest one. */
import { MIDDLE_C } from "@buttertone/core/patch";
import { EventQueue, type AttackEvent, type NoteMessage } from "@buttertone/core/synth";
import type { EnvelopeCurve } from "../../signal/envelope-curves.js";
import type { VoiceState } from "../patches/settings-timeline.js";
import type { EnvelopeSettings } from "../patches/tone-voices.js";
import type { FilterPosition } from "../patches/voice-settings.js";

function configOf({ patch: { envelope, modules, cables }, polyphony }: VoiceState) {
  return {
    polyphony,
    envelope: envelope as EnvelopeSettings,
    modulationEnvelope: (modules.filterEnvelope ?? envelope) as object as EnvelopeSettings,
    keyTracking: (cables["key -> filter.detune"] ?? 0) / 1200,
    velocityToCutoff: (cables["velocity -> filter.detune"] ?? 0) / 1200,
  };
}
type SynthConfig = ReturnType<typeof configOf>;

interface Ramp {
  from: number;
  to: number;
  start: number;
  seconds: number;
}

interface SoundingNote {
  attack: AttackEvent;
  config: SynthConfig;
  /** When its envelopes started, and the height from which the filter's set off. */
  start: number;
  origin: number;
  end: number;
  /** Both in cents: its pitch from middle C, and its own `cutoff`. */
  ramps: Record<"pitch" | "cutoff", Ramp>;
}

const centsOf = (hz: number) => 1200 * Math.log2(Math.max(hz, 1) / MIDDLE_C);

function rampAt({ from, to, start, seconds }: Ramp, time: number): number {
  return time >= start + seconds ? to : from + ((to - from) * (time - start)) / seconds;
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

export class NewestNote {
  private readonly coming = new EventQueue<NoteMessage & { settings: SynthConfig }>();
  /** Oldest first. */
  private notes: SoundingNote[] = [];

  add(event: NoteMessage, state: VoiceState, now: number): void {
    this.coming.add({ ...event, settings: configOf(state) });
    this.advance(now);
  }

  /** Nothing while no note sounds. */
  at(now: number): FilterPosition | undefined {
    this.advance(now);
    const note = this.notes.filter((each) => isSounding(each, now)).at(-1);
    if (!note) return undefined;
    const { config, attack, ramps } = note;
    const tracking = config.keyTracking * rampAt(ramps.pitch, now);
    const touch = 1200 * config.velocityToCutoff * (attack.velocity - 1);
    return { height: heightOf(note, now), cents: tracking + touch + rampAt(ramps.cutoff, now) };
  }

  private advance(now: number): void {
    for (let event = this.coming.next; event && event.time <= now; event = this.coming.next) {
      this.coming.removeNext();
      if (event.kind === "attack") this.begin(event, event.settings);
      else this.change(event);
    }
  }

  private begin(attack: AttackEvent, config: SynthConfig): void {
    const { time, follows, frequency, duration } = attack;
    const sounding = this.notes.filter((note) => isSounding(note, time));
    const before = sounding.find((note) => note.attack.id === follows?.id);
    const from = before ? rampAt(before.ramps.pitch, time) : centsOf(follows?.frequency ?? frequency);
    const ramps = {
      pitch: { from, to: centsOf(frequency), start: time, seconds: follows?.glide ?? 0 },
      cutoff: { from: 0, to: 0, start: time, seconds: 0 },
    };
    const { start, origin } =
      before && follows?.tied ? before : { start: time, origin: before ? heightOf(before, time) : 0 };
    const note = { attack, config, start, origin, end: time + duration, ramps };
    this.notes = [...sounding.filter((each) => each !== before), note].slice(-config.polyphony);
  }

  private change(event: Exclude<NoteMessage, AttackEvent>): void {
    const note = this.notes.find(({ attack }) => attack.id === event.id);
    if (!note) return;
    if (event.kind !== "change") {
      note.end = event.kind === "drop" ? -Infinity : Math.min(note.end, event.time);
      return;
    }
    const { time: start, seconds, values } = event;
    const move = (ramp: Ramp, to: number) => Object.assign(ramp, { from: rampAt(ramp, start), to, start, seconds });
    if (values.frequency !== undefined) move(note.ramps.pitch, centsOf(values.frequency));
    if (values.cutoff !== undefined) move(note.ramps.cutoff, values.cutoff);
  }
}
