import * as Tone from "tone";
import { tempo } from "../stage/filter-controls.js";

export function tempoKnob(value: number) {
  return { ...tempo({ value }), turn: (_: unknown, bpm: number) => Tone.getTransport().set({ bpm }) };
}
