import * as Tone from "tone";
import { AutoWah } from "buttertone";

// No LFO or envelope moves this filter: the harder a note is struck, the wider it opens.
export const wah = new AutoWah({
  baseFrequency: 180,
  octaves: 4.5,
  sensitivity: -6,
  follower: 0.12,
  Q: 9,
  filter: { family: "ladder", rolloff: -24, drive: 6 },
}).toDestination();

export const bass = new Tone.Synth({
  volume: -9,
  oscillator: { type: "sawtooth" },
  envelope: { attack: 0.004, decay: 0.35, sustain: 0.25, release: 0.05 },
}).connect(wah);
const kick = new Tone.MembraneSynth({ volume: -14 }).toDestination();
const snare = new Tone.NoiseSynth({ volume: -22, envelope: { decay: 0.14, sustain: 0 } }).toDestination();

// Two bars of sixteenths. A ! is an accent, and a ? is a ghost note.
const line = "E2! . E2? E3! . D3 E2? . G2! . G#2 A2! . E2? B2 D3 E2! . . E2? G3! . E3 D3? . B2 . Bb2 A2! . G2 D2";
new Tone.Sequence(
  (time, step) => {
    const touch = step.endsWith("!") ? 1 : step.endsWith("?") ? 0.25 : 0.6;
    if (step !== ".") bass.triggerAttackRelease(step.replace(/[!?]/, ""), "32n.", time, touch);
  },
  line.split(" "),
  "16n",
).start(0);
new Tone.Loop((time) => kick.triggerAttackRelease("E1", "16n", time), "2n").start(0);
new Tone.Loop((time) => snare.triggerAttackRelease("16n", time), "2n").start("4n");
Tone.getTransport().set({ bpm: 102, swing: 0.12, swingSubdivision: "16n" }).start();

addEventListener("click", Tone.start); // Browsers keep quiet until a click.
