import { refuse } from "@buttertone/core/check";
import { Frequency } from "tone";
import { numeric } from "../shared/properties.js";

const NAMES = ["C", "C♯", "D", "D♯", "E", "F", "F♯", "G", "G♯", "A", "A♯", "B"];
/** Of a black key, in white keys. */
const BLACK_WIDTH = 0.64;

export const nameOf = (note: number) => `${NAMES[note % 12]}${Math.floor(note / 12) - 1}`;
const isBlack = (note: number) => NAMES[note % 12].length > 1;

/** A note's name or MIDI number, as that number. */
export function readNote(name: string, given: unknown): number {
  const value = numeric(given);
  const note = typeof value === "string" && /^[a-g]/i.test(value) ? Frequency(value).toMidi() : value;
  if (typeof note === "number" && Number.isInteger(note) && note >= 0 && note <= 127) return note;
  return refuse(name, given, 'a note such as "C3", or a MIDI note number from 0 to 127');
}

export interface Key {
  note: number;
  black: boolean;
  /** As shares of the keyboard's width. */
  left: number;
  width: number;
}

/** The keys between two notes. A black key at either end gets its white neighbour. */
export function layOut(from: number, to: number): Key[] {
  const [first, last] = [from - Number(isBlack(from)), to + Number(isBlack(to))];
  const notes = Array.from({ length: last - first + 1 }, (_, i) => first + i);
  const whites = notes.filter((note) => !isBlack(note));
  return notes.map((note) => {
    const [black, before] = [isBlack(note), whites.filter((white) => white < note).length];
    const [left, width] = black ? [before - BLACK_WIDTH / 2, BLACK_WIDTH] : [before, 1];
    return { note, black, left: left / whites.length, width: width / whites.length };
  });
}
