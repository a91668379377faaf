import * as Tone from "tone";
import { LowpassCombFilter } from "buttertone";

const periods = [
  ["A2", "E3", "C4", "B4"],
  ["F2", "C3", "A3", "G4"],
  ["C3", "G3", "E4", "D5"],
  ["G2", "D3", "B3", "A4"],
].map((chord) => chord.map((note) => 1 / Tone.Frequency(note).toFrequency()));

// Each comb rings at 1 / delayTime, so four of them make a chord of any sound.
export const combs = periods[0].map((delayTime) =>
  new LowpassCombFilter({ delayTime, resonance: 0.98, loopDampening: 5000 }).toDestination(),
);

const sticks = new Tone.NoiseSynth({ volume: -12, envelope: { attack: 0.001, decay: 0.06 } }).fan(...combs);
const accents = [1, 0.3, 0.5, 0.9, 0.3, 0.5, 0.8, 0.4];
new Tone.Sequence((time, accent) => sticks.triggerAttackRelease("32n", time, accent), accents, "16n").start(0);

let bar = 0;
new Tone.Loop((time) => {
  periods[bar++ % 4].forEach((period, i) => combs[i].delayTime.setValueAtTime(period, time));
}, "1m").start(0);
Tone.getTransport().set({ bpm: 100 }).start();

addEventListener("click", Tone.start); // Browsers keep quiet until a click.
