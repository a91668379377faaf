import { mergeMap, type Observable } from "rxjs";
import { getContext, type BaseContext } from "tone";
import { checkContext } from "../options/checks.js";
import { CONTROLLER, fromEachInput, STATUS, type MidiMessage, type MidiSource } from "./midi-messages.js";

/** The start or the end of a note. */
export interface NoteEvent {
  /** True at its start. */
  on: boolean;
  /** The MIDI note number, where 60 is C4. */
  note: number;
  /** 0 to 1: how hard the key was struck, or how fast it was let go. */
  velocity: number;
  /** The audio time at which it happened. Left out, it is now. */
  time?: number;
  /** 1 to 16, for a note from MIDI. */
  channel?: number;
}

/** The keys and the sustain pedal of one channel. Each method returns what starts and ends. */
class Keys {
  /** The notes that sound, and whether the key of each is still down. */
  private readonly sounding = new Map<number, boolean>();
  private pedal = false;

  read({ kind, first, second }: MidiMessage): NoteEvent[] {
    if (kind === STATUS.noteOn && second > 0) return this.strike(first, second / 127);
    if (kind === STATUS.noteOn || kind === STATUS.noteOff) return this.lift([first], second / 127);
    if (kind === STATUS.reset) this.pedal = false;
    else if (kind !== STATUS.controlChange) return [];

    const all = [...this.sounding.keys()];
    if (kind === STATUS.reset || first === CONTROLLER.allSoundOff) return this.end(all);
    if (first >= CONTROLLER.allNotesOff) return this.lift(all);
    if (first === CONTROLLER.sustain) this.pedal = second >= 64;
    else if (first === CONTROLLER.resetAll) this.pedal = false;
    return this.pedal ? [] : this.end(all.filter((note) => !this.sounding.get(note)));
  }

  private strike(note: number, velocity: number): NoteEvent[] {
    const ended = this.end([note]);
    this.sounding.set(note, true);
    return [...ended, { on: true, note, velocity }];
  }

  private lift(notes: number[], velocity = 0): NoteEvent[] {
    if (!this.pedal) return this.end(notes, velocity);
    for (const note of notes) if (this.sounding.has(note)) this.sounding.set(note, false);
    return [];
  }

  private end(notes: number[], velocity = 0): NoteEvent[] {
    return notes.filter((note) => this.sounding.delete(note)).map((note) => ({ on: false, note, velocity }));
  }
}

/**
 * The notes of a Web MIDI input, or of every input of a MIDIAccess. Each start gets exactly one end: when the
 * key and the sustain pedal are both up, when the key is struck again, or when the device is unplugged.
 *
 * @param channel - 1 to 16. Default: every channel.
 * @param context - Whose clock gives `time`. Default: Tone's current context.
 */
export function fromMidiNotes(
  input: MidiSource,
  channel?: number,
  context: BaseContext = getContext(),
): Observable<Required<NoteEvent>> {
  checkContext(context);
  return fromEachInput(input, channel, (messages) => {
    const channels = Array.from({ length: 16 }, () => new Keys());
    return messages.pipe(
      mergeMap((message) => {
        const time = Math.max(0, context.currentTime - (performance.now() - message.timeStamp) / 1000);
        return channels.flatMap((keys, i) =>
          [0, i + 1].includes(message.channel) ? keys.read(message).map((x) => ({ ...x, time, channel: i + 1 })) : [],
        );
      }),
    );
  });
}
