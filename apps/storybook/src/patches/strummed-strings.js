import * as Tone from "tone";
import { PluckSynth, PolySynth } from "buttertone";

export const guitar = new PolySynth(PluckSynth, {
  volume: -4,
  resonance: 0.995,
  dampening: 3500,
  loopDampening: 5000,
  release: 0.5,
}).toDestination();

const chords = [
  ["E2", "B2", "E3", "G3", "B3", "E4"],
  ["C3", "E3", "G3", "C4", "E4"],
  ["G2", "B2", "D3", "G3", "B3", "G4"],
  ["D3", "A3", "D4", "E4"],
];
export const hand = { gap: 0.018 }; // Seconds from one string to the next.

// Down for a velocity above 0, and up for one below. Each strum damps the last.
const strokes = [1, null, 0.7, -0.5, null, -0.6, 0.8, -0.5];
let count = 0;
new Tone.Sequence(
  (time, stroke) => {
    if (stroke === null) return;
    const chord = chords[Math.floor(count / 6) % 4];
    const strings = stroke > 0 ? chord : [...chord].reverse();
    guitar.releaseAll(time);
    const notes = strings.map((note, i) => guitar.play(note, time + i * hand.gap, Math.abs(stroke)));
    // At the start of the last chord, its top string alone bends up a tone.
    if (count++ % 24 === 18) notes[3].rampTo({ detune: 200 }, "16n", time + 0.15);
  },
  strokes,
  "8n",
).start(0);
Tone.getTransport().set({ bpm: 92 }).start();

addEventListener("click", Tone.start); // Browsers keep quiet until a click.
