import * as Tone from "tone";
import { MonoSynth } from "buttertone";

export const synth = new MonoSynth({
  volume: -9,
  portamento: 0.04,
  oscillator: { type: "sawtooth" },
  envelope: { attack: 0.003, decay: 0.2, sustain: 0.7, release: 0.03 },
  filter: { family: "diode", Q: 12, drive: 9 }, // the circuit that acid is named for
  filterEnvelope: { attack: 0.003, decay: 0.18, sustain: 0.1, baseFrequency: 260, octaves: 3.8 },
  velocityToCutoff: 3, // accents open the filter further
}).toDestination();

const notes = ["A1", "A1", "A2", "A1", null, "C2", "A1", "G2", "A1", null, "A2", "E2", "A1", "C3", "G1", "A2"];
const accents = [0, 2, 7, 10, 13];

new Tone.Sequence(
  (time, step) => {
    const note = notes[step];
    if (note) synth.triggerAttackRelease(note, "32n.", time, accents.includes(step) ? 1 : 0.6);
  },
  [...notes.keys()],
  "16n",
).start(0);
Tone.getTransport().set({ bpm: 128 }).start();

addEventListener("click", Tone.start); // Browsers keep quiet until a click.
