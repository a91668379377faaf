import * as Tone from "tone";
import { Filter } from "buttertone";

// There is no oscillator here. Past Q 20 a ladder sings by itself, at its cutoff.
export const drum = new Filter({ family: "ladder", rolloff: -24, Q: 30, frequency: 60, smoothing: 0 });
export const whistle = new Filter({ family: "ladder", rolloff: -24, Q: 25, frequency: "A5", smoothing: 0.08 });
export const thump = new Tone.AmplitudeEnvelope({ attack: 0.002, decay: 0.35, sustain: 0 });
export const breath = new Tone.AmplitudeEnvelope({ attack: 0.05, sustain: 1, release: 0.25 });
drum.chain(thump, new Tone.Volume(-1), Tone.getDestination());
whistle.chain(breath, new Tone.Volume(-11), Tone.getDestination());
export const vibrato = new Tone.LFO({ frequency: 5.5, min: -25, max: 25, amplitude: 1 });
vibrato.connect(whistle.detune).start();

// A drum is a pitch that falls.
new Tone.Sequence(
  (time, hz) => {
    if (!hz) return;
    drum.frequency.setValueAtTime(4 * hz, time).exponentialRampToValueAtTime(hz, time + 0.07);
    thump.triggerAttack(time);
  },
  [55, null, 110, 55, null, 55, 147, 98],
  "8n",
).start(0);

new Tone.Sequence(
  (time, note) => {
    if (!note) return;
    whistle.frequency.setValueAtTime(note, time);
    breath.triggerAttackRelease("4n", time);
  },
  ["A5", ["C6", "D6"], "E6", null, "D6", ["C6", "G5"], "A5", null],
  "2n",
).start(0);
Tone.getTransport().set({ bpm: 112 }).start();

addEventListener("click", Tone.start); // Browsers keep quiet until a click.
