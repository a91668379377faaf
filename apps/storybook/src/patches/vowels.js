import * as Tone from "tone";
import { FilterBank } from "buttertone";

// A vowel is three resonances. These are in Hz, for a low voice.
const vowels = [
  [730, 1090, 2440], // ah
  [530, 1840, 2480], // eh
  [270, 2290, 3010], // ee
  [570, 840, 2410], // aw
  [300, 870, 2240], // oo
];

// The long smoothing turns each jump into the glide of a mouth.
export const mouth = new FilterBank({
  size: 3,
  type: "bandpass",
  Q: 9,
  detune: 0,
  smoothing: 0.25,
  voices: vowels[0].map((frequency) => ({ frequency })),
});

const throat = new Tone.Oscillator({ frequency: "A2", type: "sawtooth", volume: -3 }).start();
new Tone.LFO(5.5, -20, 20).connect(throat.detune).start();
for (const formant of mouth.voices) throat.connect(formant.toDestination());

const melody = ["A2", "C3", "E3", "D3"];
let step = 0;
new Tone.Loop((time) => {
  vowels[step % 5].forEach((hz, i) => mouth.voices[i].frequency.setValueAtTime(hz, time));
  throat.frequency.rampTo(melody[(step++ >> 1) % 4], 0.08, time);
}, "4n").start(0);
Tone.getTransport().set({ bpm: 100 }).start();

addEventListener("click", Tone.start); // Browsers keep quiet until a click.
