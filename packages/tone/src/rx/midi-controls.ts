import { checkInteger } from "@buttertone/core/check";
import { mergeMap, type Observable } from "rxjs";
import { bendOf, CONTROLLER, fromEachInput, STATUS, type MidiMessage, type MidiSource } from "./midi-messages.js";

/** Where RP-015 has Reset All Controllers put the modulation wheel, expression, the four pedals and the parameter numbers. */
const RESTS: Partial<Record<number, number>> = {
  1: 0,
  11: 1,
  64: 0,
  65: 0,
  66: 0,
  67: 0,
  98: 1,
  99: 1,
  100: 1,
  101: 1,
};

/** The values that `read` finds in messages, and `rest` when the channel that moved the control from there is reset. */
function follow(
  messages: Observable<MidiMessage>,
  read: (message: MidiMessage) => number | undefined,
  rest: number | undefined,
): Observable<number> {
  let movedOn = 0;
  return messages.pipe(
    mergeMap((message) => {
      const { kind, channel, first } = message;
      const value = read(message);
      if (value !== undefined) {
        movedOn = value === rest ? 0 : channel;
        return [value];
      }
      const resetsChannel = kind === STATUS.controlChange && first === CONTROLLER.resetAll && channel === movedOn;
      if (rest === undefined || !movedOn || !(kind === STATUS.reset || resetsChannel)) return [];
      movedOn = 0;
      return [rest];
    }),
  );
}

/**
 * One controller of a Web MIDI input, or of every input of a MIDIAccess, from 0 to 1. The modulation wheel,
 * expression and the pedals return to rest when their device is reset or unplugged.
 *
 * @param controller - The CC number, 0 to 127.
 * @param channel - 1 to 16. Default: every channel.
 */
export function fromMidiCC(input: MidiSource, controller: number, channel?: number): Observable<number> {
  checkInteger("controller", controller, 0, 127);
  const read = ({ kind, first, second }: MidiMessage) =>
    kind === STATUS.controlChange && first === controller ? second / 127 : undefined;
  return fromEachInput(input, channel, (messages) => follow(messages, read, RESTS[controller]));
}

/**
 * The pitch wheel, from -1 to 1, and exactly 0 at rest. It returns to 0 when its device is reset or unplugged.
 * To scale it, use `mapRange(-200, 200, "linear", [-1, 1])`.
 *
 * @param channel - 1 to 16. Default: every channel.
 */
export function fromMidiPitchBend(input: MidiSource, channel?: number): Observable<number> {
  const read = (message: MidiMessage) => (message.kind === STATUS.pitchBend ? bendOf(message) : undefined);
  return fromEachInput(input, channel, (messages) => follow(messages, read, 0));
}
