import { checkOptions, checkRange, clamp } from "@buttertone/core/check";
import { mergeMap, type Observable } from "rxjs";
import { getContext, type BaseContext } from "tone";
import { checkContext } from "../options/checks.js";
import {
  audioTimeOf,
  Keys,
  PRESSURE_DECIBELS,
  type ExpressiveNoteEvent,
  type KeyEvent,
  type NoteEvent,
  type SoundingNote,
} from "./midi-keys.js";
import { bendOf, CONTROLLER, fromEachInput, STATUS, type MidiMessage, type MidiSource } from "./midi-messages.js";
import { MEMBER_RANGE, WIDEST_RANGE, Zones } from "./mpe-zones.js";

/** The options of {@link fromMpe}. */
export interface MpeOptions {
  /** The range of a note's pitch bend in semitones, up to 96. The device can change it. Default 48. */
  bendRange?: number;
  /** Decibels that full pressure adds to a note of a PolySynth. Default 9. */
  volumeRange?: number;
  /** How far CC 74 moves the cutoff of a PolySynth's note in each direction, in cents. Default 2400. */
  cutoffRange?: number;
  /** The context whose clock is used for each event's `time`. Default: Tone's current context. */
  context?: BaseContext;
}

/** A channel's controls. Pressure is from 0 to 1, and the others are from -1 to 1. */
interface Touch {
  bend: number;
  pressure: number;
  timbre: number;
}

const AT_REST: Touch = { bend: 0, pressure: 0, timbre: 0 };
const TIMBRE = 74;
/** So many notes that have ended still follow their master channel, while they die away. */
const MOST_TAILS = 32;
/** The controllers that are for a whole zone, and that a member channel ignores. */
const OF_ZONE = [CONTROLLER.sustain, CONTROLLER.sostenuto];

/** Follows one device. */
class Receiver {
  private zones: Zones;
  /** By channel. */
  private readonly keys = Array.from({ length: 17 }, () => new Keys());
  private readonly touches = this.keys.map(() => ({ ...AT_REST }));
  /** Each note with its channel's controls and bend range, as they were when its key came up if it has. */
  private readonly notes = new Map<
    SoundingNote,
    { channel: number; touch: Touch; range: number; keyPressure: number }
  >();
  private readonly tails: SoundingNote[] = [];

  constructor(private readonly options: Required<MpeOptions>) {
    this.zones = new Zones(options.bendRange);
  }

  read(message: MidiMessage): (Required<NoteEvent> & ExpressiveNoteEvent)[] {
    const { zones } = this;
    const { kind, channel, first } = message;
    const isControl = kind === STATUS.controlChange;
    if (isControl && OF_ZONE.includes(first) && zones.isMember(channel)) return [];
    const moved = isControl ? zones.read(message) : [];
    // A channel that changes its zone starts afresh.
    const told = moved.length > 0 ? { ...message, kind: STATUS.reset } : message;
    const channels = moved.length > 0 ? moved : isControl || kind === STATUS.reset ? zones.reachOf(channel) : [channel];
    const events = channels.flatMap((each) => this.keys[each].read(told).map((event) => this.track(event, each)));
    this.moveControls(told, channels);
    this.express();
    const time = audioTimeOf(message, this.options.context);
    return events.map((event) => ({ ...event, time }));
  }

  private track({ on, velocity, sounding }: KeyEvent, channel: number) {
    const event = { on, note: sounding.note, velocity, channel };
    if (on) {
      this.notes.set(sounding, { channel, touch: AT_REST, range: 0, keyPressure: 0 });
      return { ...event, expression: sounding.expression.asObservable() };
    }
    sounding.down = false;
    for (const over of this.tails.splice(0, this.tails.push(sounding) - MOST_TAILS)) this.notes.delete(over);
    return event;
  }

  private moveControls(message: MidiMessage, channels: number[]): void {
    const { kind, channel, first, second } = message;
    const touch = this.touches[channel];
    if (kind === STATUS.pitchBend) touch.bend = bendOf(message);
    if (kind === STATUS.channelPressure) touch.pressure = first / 127;
    if (kind === STATUS.controlChange && first === TIMBRE) touch.timbre = (second - 64) / (second > 64 ? 63 : 64);
    if (kind === STATUS.keyPressure && !this.zones.isMember(channel)) {
      const sounding = this.keys[channel].sounding.get(first);
      Object.assign((sounding && this.notes.get(sounding)) ?? {}, { keyPressure: second / 127 });
    }
    if (kind !== STATUS.reset && !(kind === STATUS.controlChange && first === CONTROLLER.resetAll)) return;
    for (const each of channels) {
      // Reset All Controllers leaves the sound controllers, of which CC 74 is one.
      this.touches[each] = { ...AT_REST, timbre: kind === STATUS.reset ? 0 : this.touches[each].timbre };
      if (kind !== STATUS.reset) this.zones.deselect(each);
    }
    for (const note of this.notes.values()) if (channels.includes(note.channel)) note.keyPressure = 0;
    if (channel === 0) this.zones = new Zones(this.options.bendRange);
  }

  /** A member channel stops acting on a note when its key comes up, so that the channel can take another. */
  private express(): void {
    const { zones, touches, options } = this;
    for (const [{ down, expression }, note] of this.notes) {
      const isMember = zones.isMember(note.channel);
      const master = zones.masterOf(note.channel) ?? note.channel;
      if (down && isMember)
        Object.assign(note, { touch: { ...touches[note.channel] }, range: zones.rangeOf(note.channel) });
      const [own, shared] = [note.touch, touches[master]];
      const cents = 100 * (own.bend * note.range + shared.bend * zones.rangeOf(master));
      const timbre = clamp(own.timbre + shared.timbre, { min: -1, max: 1 });
      const pressure = Math.min(own.pressure + shared.pressure + note.keyPressure, 1);
      const next = {
        detune: clamp(cents, { min: -12000, max: 12000 }),
        cutoff: options.cutoffRange * timbre,
        volume: options.volumeRange * pressure,
        pressure,
        timbre: (1 + timbre) / 2,
      };
      if (JSON.stringify(next) !== JSON.stringify(expression.value)) expression.next(next);
    }
  }
}

/**
 * The notes of an MPE controller, each with its own bend, pressure and CC 74, for {@link playNotes}. On a PolySynth
 * the last two move a note's volume and cutoff, and on a ModularSynth they are the sources `pressure` and `timbre`.
 * The master channel's bend and pedals act on every note of its zone. It follows the bend ranges and the zones that the
 * device sends, and until then takes channel 1 as the master of all the others.
 *
 * @example
 * ```ts
 * import * as Tone from "tone";
 * import { PolySynth } from "buttertone";
 * import { fromMpe, playNotes } from "buttertone/rx";
 *
 * const synth = new PolySynth(Tone.MonoSynth, { volume: -18 }).toDestination();
 * synth.triggerAttackRelease("C4", "8n");
 * const connect = async () => playNotes(synth, fromMpe(await navigator.requestMIDIAccess()));
 * addEventListener("click", () => connect().catch(console.warn), { once: true });
 * ```
 */
export function fromMpe(
  input: MidiSource,
  options: MpeOptions = {},
): Observable<Required<NoteEvent> & ExpressiveNoteEvent> {
  const {
    bendRange = MEMBER_RANGE,
    volumeRange = PRESSURE_DECIBELS,
    cutoffRange = 2400,
    context = getContext(),
  } = checkOptions(options, ["bendRange", "volumeRange", "cutoffRange", "context"]);
  checkRange("bendRange", bendRange, 0, WIDEST_RANGE);
  checkRange("volumeRange", volumeRange, -60, 60);
  checkRange("cutoffRange", cutoffRange, -12000, 12000);
  checkContext(context);
  return fromEachInput(input, undefined, (messages) => {
    const receiver = new Receiver({ bendRange, volumeRange, cutoffRange, context });
    return messages.pipe(mergeMap((message) => receiver.read(message)));
  });
}
