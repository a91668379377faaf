import * as Tone from "tone";
import { Filter } from "buttertone";

export const filter = new Filter({ frequency: 1200, rolloff: -24, Q: 5 });
export const envelope = new Tone.AmplitudeEnvelope({ decay: 0.5, sustain: 0.2, release: 0.3 }).toDestination();
export const tone = new Tone.Oscillator({ frequency: "C2", type: "sawtooth", volume: -11 })
  .chain(filter, envelope)
  .start();

// An oscillator, not an LFO, shakes the cutoff: two octaves each way, hundreds of times a second.
const modulator = new Tone.Oscillator(0).start();
export const ratio = new Tone.Multiply({ value: 3.5 });
export const depth = new Tone.Gain({ gain: 2400 }); // cents
tone.frequency.chain(ratio, modulator.frequency);
modulator.chain(depth, filter.detune);

new Tone.Sequence(
  (time, note) => {
    tone.frequency.setValueAtTime(note, time);
    envelope.triggerAttackRelease("8n", time);
  },
  ["C2", "C3", ["G2", "Bb2"], "Eb3"],
  "4n",
).start(0);
Tone.getTransport().set({ bpm: 96 }).start();

addEventListener("click", Tone.start); // Browsers keep quiet until a click.
