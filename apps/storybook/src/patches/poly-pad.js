import * as Tone from "tone";
import { PolySynth } from "buttertone";

// In cents. Every voice follows it.
export const lfo = new Tone.LFO({ frequency: 0.3, min: -1500, max: 1500, amplitude: 1 }).start();

export const pad = new PolySynth(Tone.MonoSynth, {
  volume: -17,
  oscillator: { type: "fatsawtooth", spread: 16 },
  envelope: { attack: 0.5, sustain: 1, release: 1 },
  filter: { rolloff: -24, Q: 2.5 },
  filterEnvelope: { attack: 1, sustain: 1, release: 2, baseFrequency: 500, octaves: 1.3 },
  keyTracking: 0.7, // higher notes get higher cutoffs
  cutoffModulation: lfo,
}).toDestination();

const chords = [
  ["D3", "A3", "E4", "F4"],
  ["Bb2", "F3", "D4", "A4"],
  ["F3", "C4", "E4", "A4"],
  ["C3", "G3", "D4", "E4"],
];
let bar = 0;
new Tone.Loop((time) => pad.triggerAttackRelease(chords[bar++ % 4], "2n.", time), "1m").start(0);
Tone.getTransport().set({ bpm: 76 }).start();

addEventListener("click", Tone.start); // Browsers keep quiet until a click.
