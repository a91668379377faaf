import * as Tone from "tone";
import { Filter } from "buttertone";

// Butterworth filters are flat, so with both wide open the mix passes untouched.
export const highpass = new Filter({ type: "highpass", frequency: 20, rolloff: -48, Q: 1 });
export const lowpass = new Filter({ type: "lowpass", frequency: 20000, rolloff: -48, Q: 1 });
highpass.chain(lowpass, Tone.getDestination());

// One knob: left of 0 closes the lowpass, right of 0 raises the highpass.
export const sweep = (knob = 0, seconds = 0.05, time = Tone.immediate()) => {
  lowpass.frequency.rampTo(20000 * 150 ** Math.min(knob, 0), seconds, time);
  highpass.frequency.rampTo(20 * 300 ** Math.max(knob, 0), seconds, time);
};

const kick = new Tone.MembraneSynth({ volume: -8 }).connect(highpass);
const hat = new Tone.NoiseSynth({ volume: -21, envelope: { decay: 0.08, sustain: 0 } }).connect(highpass);
const stab = new Tone.PolySynth(Tone.Synth, { volume: -19, oscillator: { type: "sawtooth" } }).connect(highpass);

new Tone.Loop((time) => kick.triggerAttackRelease("G1", "16n", time), "4n").start(0);
new Tone.Loop((time) => hat.triggerAttackRelease("32n", time), "4n").start("8n");
new Tone.Loop((time) => stab.triggerAttackRelease(["G3", "Bb3", "D4", "F4"], "16n", time), "4n.").start(0);

// A hand on the knob: down, open, up, open.
export const hand = new Tone.Sequence((time, knob) => sweep(knob, 1.8, time), [-0.85, 0, 0.8, 0], "1m").start(0);

// Away from 0, your own hand takes over.
export const knob = {
  set({ position = 0 }) {
    hand.mute = position !== 0;
    sweep(position, Tone.getContext().isOffline ? 0 : 0.05);
  },
};
knob.set({ position: 0 });
Tone.getTransport().set({ bpm: 124 }).start();

addEventListener("click", Tone.start); // Browsers keep quiet until a click.
