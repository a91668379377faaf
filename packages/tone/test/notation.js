/** Every way that Tone has to write a time, a note, a length or a velocity. The tempo is 120. */
import fc from "fast-check";
import * as Tone from "tone";
import { later } from "./side-by-side.js";

export const oneOf = (...values) => fc.constantFrom(...values);
/** From `min` to `max`, in steps of a hundredth. */
export const hundredths = (min, max) =>
  fc.integer({ min: Math.round(100 * min), max: Math.round(100 * max) }).map((n) => n / 100);

export const PRESENT = oneOf(
  undefined,
  "+0",
  later(() => Tone.now()),
  later(() => Tone.getContext().currentTime),
);

/** An eighth of a second from now, or a little less. */
export const SOON = oneOf(
  "+0.125",
  "+16n",
  "+0:0:1",
  "+8hz",
  "+48i",
  "+16t",
  later(() => Tone.now() + 0.125),
  later(() => String(Tone.now() + 0.125)),
  later(() => Tone.Time("+16n")),
  later(() => ({ "4n": 2 * Tone.now(), "16n": 1 })),
  later(() => `0:0:${8 * Tone.now() + 1}`),
);

export const TIMES = fc.oneof(PRESENT, SOON);
/** Offline, `immediate` is always 0. */
export const PAST = oneOf(
  0,
  "0",
  "0:0:1",
  later(() => Tone.immediate()),
  later(() => Tone.now() - 0.5),
);

/** Up to a quarter of a second. */
export const LENGTHS = fc.oneof(
  hundredths(0.05, 0.25),
  oneOf(
    "8n",
    "16n",
    "16n.",
    "8t",
    "0:0:1",
    "0.2",
    "72i",
    "5hz",
    "9600samples",
    { "16n": 1, "32n": 1 },
    later(() => Tone.Time("8n")),
  ),
);

export const VELOCITIES = fc.oneof(hundredths(0.2, 1), oneOf(undefined, 0, -1e-9, 1.2));

/** MIDI numbers of notes that are far enough apart to be measured one by one. */
export const KEYS = [69, 76, 80, 84, 87, 90, 93, 95];

/** One way of writing a key. Tone finds a note by the way that it was written. */
export function spellings(key) {
  const hz = Tone.mtof(key);
  return oneOf(
    Tone.Midi(key).toNote(),
    hz,
    `${hz}hz`,
    later(() => Tone.Frequency(key, "midi"), `midi ${key}`),
  );
}
