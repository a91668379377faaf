import * as Tone from "tone";
import { Filter, PolySynth } from "buttertone";

// The modulation dies away sooner than the note, so each key barks and then sings.
export const keys = new PolySynth(Tone.FMSynth, {
  volume: -5,
  harmonicity: 1,
  modulationIndex: 9,
  modulation: { type: "sine" },
  envelope: { attack: 0.003, decay: 2.4, sustain: 0.15, release: 0.5 },
  modulationEnvelope: { attack: 0.002, decay: 0.7, sustain: 0.2, release: 0.5 },
});
export const speaker = new Filter({ frequency: 4500, rolloff: -18 });
keys.chain(speaker, new Tone.Tremolo(4.5, 0.35).start(), Tone.getDestination());

const chords = [
  { time: "0:0", length: "4n.", touch: 0.9, notes: ["Eb2", "G3", "Bb3", "D4", "F4"] },
  { time: "0:1:2", length: "2n", touch: 0.6, notes: ["G3", "Bb3", "D4", "G4"] },
  { time: "1:0", length: "4n.", touch: 0.9, notes: ["C2", "G3", "Bb3", "D4", "Eb4"] },
  { time: "1:1:2", length: "2n", touch: 0.6, notes: ["G3", "Bb3", "Eb4", "Bb4"] },
  { time: "2:0", length: "2n.", touch: 1, notes: ["F2", "Ab3", "C4", "Eb4", "G4"] },
  { time: "3:0", length: "4n.", touch: 0.8, notes: ["Bb1", "Ab3", "C4", "Eb4", "G4"] },
  { time: "3:2", length: "4n.", touch: 0.7, notes: ["Bb1", "Ab3", "B3", "D4", "G4"] },
];
const part = new Tone.Part((time, { notes, length, touch }) => {
  keys.triggerAttackRelease(notes, length, time, touch);
}, chords);
part.set({ loop: true, loopEnd: "4m" }).start(0);
Tone.getTransport().set({ bpm: 84 }).start();

addEventListener("click", Tone.start); // Browsers keep quiet until a click.
