import * as Tone from "tone";
import { AutoFilter } from "buttertone";

export const wobble = new AutoFilter({
  frequency: "8n",
  baseFrequency: 90,
  octaves: 5,
  filter: { rolloff: -24, Q: 3 },
}).toDestination();
wobble.sync().start(0); // The sweep starts with the Transport, and follows its tempo.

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
