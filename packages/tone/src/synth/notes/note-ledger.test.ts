import * as Tone from "tone";
import { expect, test } from "vitest";
import { NoteLedger } from "./note-ledger.js";

const PITCH = { hz: 440, written: "A4" };
const ORDERS = {
  "in pairs": (times, noteOn, release) => times.forEach((time) => (noteOn(time), release(time))),
  "last first": (times, noteOn, release) => times.toReversed().forEach((time) => (noteOn(time), release(time))),
  "attacks first": (times, noteOn, release) => (times.forEach(noteOn), times.forEach(release)),
  "releases first": (times, noteOn, release) => (times.forEach(release), times.forEach(noteOn)),
};

/** Returns when each note ends, and how often the ledger looked at a note. */
function schedule(count, order) {
  const ends = new Map();
  let looks = 0;
  const ledger = new NoteLedger(new Tone.OfflineContext(1, 0.01, 48000), (event, note) => {
    if (event.kind !== "attack") return void ends.set(note.struck, event.time);
    for (const name of ["end", "turn"]) {
      let value = note[name];
      Object.defineProperty(note, name, { get: () => (looks++, value), set: (next) => (value = next) });
    }
  });
  order(
    Array.from({ length: count }, (_, i) => 1 + i),
    (time) => ledger.noteOn(PITCH, time, Infinity, 1, "pitch"),
    (time) => ledger.release(PITCH, time + 0.5),
  );
  return { ends, looks };
}

test.each(Object.entries(ORDERS))("the work for a note hardly grows with the notes scheduled %s", (_, order) => {
  const [few, many] = [schedule(500, order), schedule(8000, order)];
  expect([...many.ends].filter(([start, end]) => end === start + 0.5)).toHaveLength(8000);
  expect(many.looks / 8000).toBeLessThan((2 * few.looks) / 500);
});
