import * as Tone from "tone";
import { EQ3 } from "buttertone";

// With all three at 0 dB it is flat. At -Infinity a band is gone.
export const eq = new EQ3({
  low: 0,
  mid: -Infinity,
  high: 0,
  lowFrequency: 200,
  highFrequency: 3000,
  rolloff: -48,
}).toDestination();

const kick = new Tone.MembraneSynth({ volume: -11 }).connect(eq);
const bass = new Tone.Synth({ volume: -14, oscillator: { type: "triangle" } }).connect(eq);
const lead = new Tone.Synth({ volume: -19, oscillator: { type: "square4" } }).connect(eq);
const hat = new Tone.NoiseSynth({ volume: -23, envelope: { decay: 0.04, sustain: 0 } }).connect(eq);

new Tone.Loop((time) => kick.triggerAttackRelease("D1", "16n", time), "4n").start(0);
new Tone.Loop((time) => hat.triggerAttackRelease("32n", time), "16n").start(0);
new Tone.Sequence((time, note) => bass.triggerAttackRelease(note, "16n", time), ["D2", "F2"], "4n").start("8n");
new Tone.Pattern((time, note) => lead.triggerAttackRelease(note, "32n", time), ["D4", "A4", "C5", "F5", "E5"])
  .set({ interval: "8n" })
  .start(0);
Tone.getTransport().set({ bpm: 118 }).start();

addEventListener("click", Tone.start); // Browsers keep quiet until a click.
