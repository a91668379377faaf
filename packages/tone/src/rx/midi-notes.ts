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
} from "./midi-keys.js";
import { CONTROLLER, fromEachInput, STATUS, type MidiMessage, type MidiSource } from "./midi-messages.js";

/** The keys of one channel, with the pressure on each of them and on the whole keyboard. */
class Keyboard {
  private readonly keys = new Keys();
  private pressure = 0;

  read(message: MidiMessage): KeyEvent[] {
    const { kind, first, second } = message;
    const events = this.keys.read(message);
    const resets = kind === STATUS.reset || (kind === STATUS.controlChange && first === CONTROLLER.resetAll);
    if (resets || kind === STATUS.channelPressure) this.pressure = resets ? 0 : first / 127;
    for (const { note, expression } of this.keys.sounding.values()) {
      const { value } = expression;
      const isPressed = kind === STATUS.keyPressure && note === first;
      const volume = resets ? 0 : isPressed ? (PRESSURE_DECIBELS * second) / 127 : value.volume;
      const pressure = Math.max(this.pressure, (volume ?? 0) / PRESSURE_DECIBELS);
      if (volume !== value.volume || pressure !== (value.pressure ?? 0))
        expression.next({ ...(volume !== undefined && { volume }), pressure });
    }
    return events;
  }
}

/** Its `expression` is not enumerable, so that an event is still plain data to whatever records or compares it. */
function eventOf({ on, velocity, sounding: { note, expression } }: KeyEvent, time: number, channel: number) {
  const event = { on, note, velocity, time, channel };
  return on ? Object.defineProperty(event, "expression", { value: expression.asObservable() }) : event;
}

/**
 * The notes of a Web MIDI input, or of every input of a MIDIAccess. Each start gets exactly one end: when the key is up
 * and no pedal holds it, when the key is struck again, or when the device is unplugged. Aftertouch is a start's
 * `expression`. Either kind is a ModularSynth's `pressure`, and the polyphonic kind adds up to 9 dB on a PolySynth. All
 * Sound Off takes its `volume` to -Infinity.
 *
 * @param channel - 1 to 16. Default: every channel.
 * @param context - The context whose clock is used for each event's `time`. Default: Tone's current context.
 */
export function fromMidiNotes(
  input: MidiSource,
  channel?: number,
  context: BaseContext = getContext(),
): Observable<Required<NoteEvent> & ExpressiveNoteEvent> {
  checkContext(context);
  return fromEachInput(input, channel, (messages) => {
    const channels = Array.from({ length: 16 }, () => new Keyboard());
    return messages.pipe(
      mergeMap((message) => {
        const time = audioTimeOf(message, context);
        return channels.flatMap((keys, i) => {
          if (![0, i + 1].includes(message.channel)) return [];
          return keys.read(message).map((event) => eventOf(event, time, i + 1));
        });
      }),
    );
  });
}
