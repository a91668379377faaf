import * as Tone from "tone";
import { PolySynth } from "buttertone";

export const synth = new PolySynth(Tone.MonoSynth, {
  volume: -14,
  oscillator: { type: "sawtooth" },
  envelope: { attack: 0.02, sustain: 1, release: 0.6 },
  filter: { family: "ladder", rolloff: -24, Q: 5 },
  filterEnvelope: { baseFrequency: 300, octaves: 0 },
}).toDestination();
for (const drone of ["A1", "E2"]) synth.play(drone, undefined, 0.8);

// The whole page is the surface. It is two octaves wide, and five octaves of cutoff high.
const pad = document.documentElement;
const SCALE = [0, 3, 5, 7, 10, 12, 15, 17, 19, 22, 24];
const fingers = new Map();
Object.assign(pad.style, { height: "100%", touchAction: "none" });

/** @param {PointerEvent} event */
function touch({ type, pointerId, clientX, clientY }) {
  const { left, bottom, width, height } = pad.getBoundingClientRect();
  const semitones = 24 * Math.min(Math.max((clientX - left) / width, 0), 1);
  const cutoff = 6000 * Math.min(Math.max((bottom - clientY) / height, 0), 1);
  const time = Tone.immediate() + 0.01;

  // A finger lands on the nearest note of the scale, and bends it from there.
  if (type === "pointerdown") {
    const step = SCALE.reduce((a, b) => (Math.abs(b - semitones) < Math.abs(a - semitones) ? b : a));
    fingers.get(pointerId)?.note.release(time);
    fingers.set(pointerId, { note: synth.play(220 * 2 ** (step / 12), time), landed: semitones });
  }
  const finger = fingers.get(pointerId);
  finger?.note.set({ detune: 100 * (semitones - finger.landed), cutoff }, time);
  if (type === "pointerup" || type === "pointercancel") {
    finger?.note.release(time);
    fingers.delete(pointerId);
  }
}
pad.addEventListener("pointerdown", touch);
addEventListener("pointermove", touch);
addEventListener("pointerup", touch);
addEventListener("pointercancel", touch);

addEventListener("click", Tone.start); // Browsers keep quiet until a click.
