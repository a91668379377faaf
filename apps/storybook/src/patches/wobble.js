import * as Tone from "tone";
import { AutoFilter } from "buttertone";

export const wobble = new AutoFilter({
  frequency: "8n",
  baseFrequency: 90,
  octaves: 5,
  filter: { rolloff: -24, Q: 3 },
}).toDestination();
// The sweep follows the Transport's tempo.
wobble.sync().start(0);

// Every eight seconds, the lowpass leans over into a bandpass and back.
export const lean = new Tone.LFO({ frequency: 0.125, min: 0, max: 0.5, phase: 90 });
lean.connect(wobble.filter.morph).start();

export const bass = new Tone.FatOscillator({ frequency: "F1", type: "sawtooth", spread: 12, volume: -13 });
const kick = new Tone.MembraneSynth({ volume: -11 }).toDestination();
bass.connect(wobble).start();

new Tone.Sequence(
  (time, note) => {
    bass.frequency.setValueAtTime(note, time);
    kick.triggerAttackRelease("F1", "16n", time);
  },
  ["F1", "F1", "Ab1", "Eb1"],
  "2n",
).start(0);
Tone.getTransport().set({ bpm: 140 }).start();

addEventListener("click", Tone.start); // Browsers keep quiet until a click.
