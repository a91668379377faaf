import { checkInteger } from "@buttertone/core/check";
import { filter, map, mergeMap, type Observable } from "rxjs";
import { CONTROLLER, fromEachInput, STATUS, type MidiSource } from "./midi-messages.js";

const BEND_CENTRE = 0x2000;

/**
 * One controller of a Web MIDI input, or of every input of a MIDIAccess, from 0 to 1.
 *
 * @param controller - The CC number, 0 to 127.
 * @param channel - 1 to 16. Default: every channel.
 */
export function fromMidiCC(input: MidiSource, controller: number, channel?: number): Observable<number> {
  checkInteger("controller", controller, 0, 127);
  return fromEachInput(input, channel, (messages) =>
    messages.pipe(
      filter(({ kind, first }) => kind === STATUS.controlChange && first === controller),
      map(({ second }) => second / 127),
    ),
  );
}

/**
 * The pitch wheel, from -1 to 1, and exactly 0 at rest. It returns to 0 when its device is reset or unplugged.
 * To scale it, use `mapRange(-200, 200, "linear", [-1, 1])`.
 *
 * @param channel - 1 to 16. Default: every channel.
 */
export function fromMidiPitchBend(input: MidiSource, channel?: number): Observable<number> {
  return fromEachInput(input, channel, (messages) => {
    let bentOn = 0;
    return messages.pipe(
      mergeMap(({ kind, channel, first, second }) => {
        if (kind === STATUS.pitchBend) {
          const offset = ((second << 7) | first) - BEND_CENTRE;
          bentOn = offset === 0 ? 0 : channel;
          // The wheel has one step fewer above its centre than below.
          return [offset / (offset > 0 ? BEND_CENTRE - 1 : BEND_CENTRE)];
        }
        const resetsChannel = kind === STATUS.controlChange && first === CONTROLLER.resetAll && channel === bentOn;
        if (!bentOn || !(kind === STATUS.reset || resetsChannel)) return [];
        bentOn = 0;
        return [0];
      }),
    );
  });
}
