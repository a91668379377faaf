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

function followAftertouch({ sounding }: Keys, { kind, first, second }: MidiMessage): void {
  if (kind === STATUS.keyPressure) sounding.get(first)?.expression.next({ volume: (PRESSURE_DECIBELS * second) / 127 });
  if (kind === STATUS.controlChange && first === CONTROLLER.resetAll)
    for (const { expression } of sounding.values()) expression.next({ volume: 0 });
}

/** Its `expression` is not enumerable, so that an event is still plain data to whatever records or compares it. */
function eventOf({ on, velocity, sounding: { note, expression } }: KeyEvent, time: number, channel: number) {
  const event = { on, note, velocity, time, channel };
  return on ? Object.defineProperty(event, "expression", { value: expression.asObservable() }) : event;
}

/**
 * The notes of a Web MIDI input, or of every input of a MIDIAccess. Each start gets exactly one end: when the key is up
 * and no pedal holds it, when the key is struck again, or when the device is unplugged. Polyphonic aftertouch is a
 * start's `expression`, and adds up to 9 dB. All Sound Off takes that to -Infinity.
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
    const channels = Array.from({ length: 16 }, () => new Keys());
    return messages.pipe(
      mergeMap((message) => {
        const time = audioTimeOf(message, context);
        return channels.flatMap((keys, i) => {
          if (![0, i + 1].includes(message.channel)) return [];
          followAftertouch(keys, message);
          return keys.read(message).map((event) => eventOf(event, time, i + 1));
        });
      }),
    );
  });
}
