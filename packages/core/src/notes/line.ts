import { INSTANT_SECONDS, orderOf, type AttackEvent, type PortamentoEvent } from "./events.js";
import type { Note } from "./note.js";
import { Ramp } from "./ramp.js";
import type { Sounding } from "./sounding.js";
import type { Entrance } from "./voices.js";

/** With no portamento, a sounding voice takes this long to a new pitch, since a string that leapt there would click. */
const SHORTEST_GLIDE = 0.002;
/** Tone starts a note up to one tick early, so notes that overlap by no more than this only touch. */
const TOUCHING_TICKS = 1.01;

/**
 * Whether a note was meant to end as the next one starts. That is judged in ticks, since a duration is worked out at
 * the tempo of its start, and is too long if the tempo then rises.
 */
function onlyTouches({ tick, duration }: AttackEvent, next: AttackEvent): boolean {
  return !!tick && !!next.tick && tick.count + duration / tick.seconds <= next.tick.count + TOUCHING_TICKS;
}

/** The notes of the mono and legato modes. It plays the newest key that is down, on one voice. */
export class Line<Voice, Attack extends AttackEvent> {
  /** The latest that has acted. */
  portamento: PortamentoEvent | undefined;
  /** When a glide meets a ramp of its note's own pitch, which it then follows. */
  rejoinsAt = Infinity;
  /** The note that was played last, and whether it has yet to be released. */
  private current: Note<Voice, Attack> | undefined;
  private playing = false;
  /** That of the voice, with its glides. */
  private readonly pitch = new Ramp(0, true);
  /** Up to this time, the present note's tie is undone if the keys before it come up. */
  private touchingUntil = -Infinity;
  /** Whether all its notes so far were played by a stand-in. */
  private silent = true;
  /** When it last played a note. The main thread may be given events out of order, and a line only moves forward. */
  private time = -Infinity;

  /** @param keys - All that are down, oldest first. */
  constructor(
    private readonly keys: readonly Note<Voice, Attack>[],
    private readonly sounding: Sounding<Voice, Attack>,
  ) {}

  /** Plays a key that has just gone down, even if it is up again already. */
  strike(note: Note<Voice, Attack>, time: number, entrance?: Entrance): void {
    const { attack } = note;
    const overlaps = this.overlaps(note);
    const carried = this.current?.voice !== undefined;
    this.silent &&= !!attack.silent;
    this.play(note, overlaps, time, entrance);
    // A note that got a voice of its own has been struck already.
    const tied = attack.mode === "legato" && overlaps && (carried || note.voice === undefined);
    if (tied && attack.tick) this.touchingUntil = time + TOUCHING_TICKS * attack.tick.seconds;
  }

  /** Returns to the newest key that is down, or lets the voice go if there is none. */
  follow(time: number): void {
    const { current } = this;
    if (!current) return;
    const newest = this.newestKey();
    if (!newest) {
      if (this.playing) this.sounding.release(current, Math.max(time, this.time));
      this.playing = false;
    } else if (newest !== current) {
      this.play(newest, true, time);
    } else if (time <= this.touchingUntil && !this.overlaps(current)) {
      this.play(current, false, time);
    }
    if (time + INSTANT_SECONDS < this.rejoinsAt) return;
    const ramp = this.current?.controls.frequency;
    this.rejoinsAt = Infinity;
    if (ramp) this.movePitch(ramp.target, Math.max(ramp.end - time, SHORTEST_GLIDE), time);
  }

  /** Hears that a note's own pitch is moved, which ends any glide to it. */
  hearBend(note: Note<Voice, Attack>, frequency: number, seconds: number, time: number): void {
    if (note !== this.current || note.voice === undefined) return;
    this.pitch.move(frequency, seconds, time);
    this.rejoinsAt = Infinity;
  }

  private newestKey(): Note<Voice, Attack> | undefined {
    const { keys } = this;
    for (let i = keys.length - 1; i >= 0; i--) if (keys[i].monophonic) return keys[i];
    return undefined;
  }

  /** Whether a key that went down before a note is held on into it. */
  private overlaps({ attack, start }: Note<Voice, Attack>): boolean {
    const { keys } = this;
    for (let i = 0; i < keys.length; i++) {
      const key = keys[i];
      if (key.monophonic && key.start !== start && !onlyTouches(key.attack, attack)) return true;
    }
    return false;
  }

  private play(note: Note<Voice, Attack>, overlaps: boolean, asked: number, entrance?: Entrance): void {
    const { current: last, sounding } = this;
    const time = (this.time = Math.max(asked, this.time));
    const legato = note.attack.mode === "legato";
    const tied = legato && overlaps;
    const glide = last && (overlaps || !legato) ? this.portamentoOf(note.attack) : 0;
    const from = last && glide > 0 ? this.lastHeard(last, time) : note.frequencyAt(time);
    this.current = note;
    this.playing = true;
    this.touchingUntil = -Infinity;
    this.rejoinsAt = Infinity;
    if (last?.voice !== undefined) {
      sounding.carryOn(last, note, tied, time);
      return this.glide(note, Math.max(glide, SHORTEST_GLIDE), time);
    }
    if (!this.silent) sounding.start(note, time, entrance ?? (tied ? "tied" : undefined));
    this.pitch.move(from, 0, time);
    if (glide > 0) sounding.move(note, "frequency", from, 0, false, time);
    this.glide(note, glide, time);
  }

  private portamentoOf(attack: AttackEvent): number {
    const { portamento } = this;
    const isNewer = portamento && (attack.id <= portamento.lastId || portamento.time > orderOf(attack));
    return isNewer ? portamento.seconds : (attack.portamento ?? 0);
  }

  /** The pitch at which a note fell silent, which may be in the middle of a glide or a bend. */
  private lastHeard({ silencedAt, controls }: Note<Voice, Attack>, time: number): number {
    const end = Math.min(silencedAt, time);
    return this.pitch.at(end) * 2 ** ((controls.detune?.at(end) ?? 0) / 1200);
  }

  /** Heads for where the note's own pitch will be when the glide is over. */
  private glide(note: Note<Voice, Attack>, seconds: number, time: number): void {
    const arrival = time + seconds;
    if (seconds > 0) this.movePitch(note.frequencyAt(arrival), seconds, time);
    if ((note.controls.frequency?.end ?? 0) > arrival + INSTANT_SECONDS) this.rejoinsAt = arrival;
  }

  private movePitch(frequency: number, seconds: number, time: number): void {
    this.pitch.move(frequency, seconds, time);
    if (this.current) this.sounding.move(this.current, "frequency", frequency, seconds, false, time);
  }
}
