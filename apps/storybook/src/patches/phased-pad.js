import * as Tone from "tone";
import { Phaser, PolySynth } from "buttertone";

// Half dry, for the deepest notches. The feedback raises a singing peak between each two.
export const phaser = new Phaser({
  frequency: 0.11,
  baseFrequency: 260,
  octaves: 3.2,
  stages: 3,
  Q: 0.6,
  feedback: 0.7,
  wet: 0.5,
}).toDestination();

export const strings = new PolySynth(Tone.MonoSynth, {
  volume: -19,
  oscillator: { type: "fatsawtooth", spread: 22 },
  envelope: { attack: 0.7, sustain: 1, release: 2.5 },
  filter: { rolloff: -12, Q: 1 },
  filterEnvelope: { attack: 1.5, sustain: 1, release: 4, baseFrequency: 1200, octaves: 2 },
}).connect(phaser);

const chords = [
  ["C2", "G3", "C4", "Eb4", "D5"],
  ["Bb1", "G3", "Bb3", "D4", "C5"],
  ["Ab1", "Eb3", "C4", "G4", "Bb4"],
  ["F2", "Ab3", "C4", "Eb4", "G4"],
];
let bar = 0;
new Tone.Loop((time) => strings.triggerAttackRelease(chords[bar++ % 4], "1m", time), "1m").start(0);
Tone.getTransport().set({ bpm: 56 }).start();

addEventListener("click", Tone.start); // Browsers keep quiet until a click.
