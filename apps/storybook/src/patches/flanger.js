import * as Tone from "tone";
import { FeedbackCombFilter, PolySynth } from "buttertone";

// A flanger is a comb whose delay is swept, mixed with the dry sound.
export const comb = new FeedbackCombFilter({ resonance: 0.7 }).toDestination();
export const lfo = new Tone.LFO({ frequency: 0.15, type: "triangle", min: 0.0005, max: 0.006 }).start();
lfo.connect(comb.delayTime);

export const synth = new PolySynth(Tone.Synth, {
  volume: -25,
  oscillator: { type: "sawtooth" },
  envelope: { attack: 0.01, decay: 0.3, sustain: 0.7, release: 0.3 },
}).fan(comb, Tone.getDestination());

const chords = [
  ["E2", "B2", "E3", "B3"],
  ["G2", "D3", "G3", "D4"],
  ["A2", "E3", "A3", "E4"],
  ["C3", "G3", "C4", "E4"],
];
let bar = 0;
new Tone.Loop((time) => synth.triggerAttackRelease(chords[bar++ % 4], "2n.", time), "1m").start(0);
Tone.getTransport().set({ bpm: 96 }).start();

addEventListener("click", Tone.start); // Browsers keep quiet until a click.
