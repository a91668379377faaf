import { checkInteger } from "@buttertone/core/check";
import {
  defer,
  distinct,
  distinctUntilKeyChanged,
  filter,
  fromEvent,
  map,
  merge,
  mergeMap,
  of,
  tap,
  type Observable,
} from "rxjs";
import { checkSource } from "./check-source.js";

/** One Web MIDI input, or the MIDIAccess for all of them, those plugged in later included. */
export type MidiSource = MIDIInput | MIDIAccess;

/** The kinds of message in MIDI 1.0: the high half of a channel message's status byte, and System Reset. */
export const STATUS = {
  noteOff: 0x80,
  noteOn: 0x90,
  keyPressure: 0xa0,
  controlChange: 0xb0,
  programChange: 0xc0,
  channelPressure: 0xd0,
  pitchBend: 0xe0,
  reset: 0xff,
};
/** From `allNotesOff` up, every controller lets go of the keys. */
export const CONTROLLER = { sustain: 64, sostenuto: 66, allSoundOff: 120, resetAll: 121, allNotesOff: 123 };

export interface MidiMessage {
  kind: number;
  /** 1 to 16, or 0 for a reset, which is for all of them. */
  channel: number;
  first: number;
  second: number;
  /** On the clock of `performance.now()`. */
  timeStamp: number;
}

const BEND_CENTRE = 0x2000;

/** The position that a pitch bend message gives, from -1 to 1. The wheel has one step fewer above its centre than below. */
export function bendOf({ first, second }: MidiMessage): number {
  const offset = ((second << 7) | first) - BEND_CENTRE;
  return offset / (offset > 0 ? BEND_CENTRE - 1 : BEND_CENTRE);
}

/** Web MIDI gives one whole message in each event, and never running status. */
function parse({ data, timeStamp }: MIDIMessageEvent): MidiMessage[] {
  const [status, first, third] = data ?? [];
  const second = [STATUS.programChange, STATUS.channelPressure].includes(status & 0xf0) ? 0 : third;
  if (status === STATUS.reset) return [resetAt(timeStamp)];
  if (!(status >= 0x80 && status < 0xf0 && first < 0x80 && second < 0x80)) return [];
  return [{ kind: status & 0xf0, channel: (status & 0x0f) + 1, first, second, timeStamp }];
}

const resetAt = (timeStamp: number): MidiMessage => ({
  kind: STATUS.reset,
  channel: 0,
  first: 0,
  second: 0,
  timeStamp,
});

/** An input's messages. Being unplugged counts as a reset. */
function messagesOf(input: MIDIInput, source: MidiSource): Observable<MidiMessage> {
  // Not every browser opens the port for a listener. One that cannot be opened just stays quiet.
  const open = () => void input.open?.().catch(() => undefined);
  open();
  const changes = merge(...[...new Set([input, source])].map((target) => fromEvent(target, "statechange")));
  return merge(
    fromEvent<MIDIMessageEvent>(input, "midimessage").pipe(mergeMap(parse)),
    changes.pipe(
      map(({ timeStamp }) => ({ timeStamp, state: input.state })),
      distinctUntilKeyChanged("state"),
      tap(({ state }) => state === "connected" && open()),
      filter(({ state }) => state === "disconnected"),
      map(({ timeStamp }) => resetAt(timeStamp)),
    ),
  );
}

/** Merges what `read` makes of each input's messages, on one channel or all. */
export function fromEachInput<T>(
  source: MidiSource,
  channel: number | undefined,
  read: (messages: Observable<MidiMessage>) => Observable<T>,
): Observable<T> {
  checkSource("input", source, "a Web MIDI input, or the MIDIAccess");
  if (channel !== undefined) checkInteger("channel", channel, 1, 16);
  const inputs = defer(() => {
    if (!("inputs" in source)) return of(source);
    return merge(of(null), fromEvent(source, "statechange")).pipe(
      mergeMap(() => [...source.inputs.values()]),
      distinct(),
    );
  });
  const wanted = (message: MidiMessage) => channel === undefined || [0, channel].includes(message.channel);
  return inputs.pipe(mergeMap((input) => read(messagesOf(input, source).pipe(filter(wanted)))));
}
