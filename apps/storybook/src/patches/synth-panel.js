import * as Tone from "tone";
import { Filter, PolySynth } from "buttertone";
import "buttertone/ui";

const synth = new PolySynth(Tone.Synth, { volume: -8, oscillator: { type: "fatsawtooth" } });
export const filter = new Filter({ family: "ladder", rolloff: -24, frequency: 900, Q: 6, drive: 0 });
const output = new Tone.Volume({ volume: 0 }).toDestination();
const lfo = new Tone.LFO({ frequency: 0.5, min: -1200, max: 1200, amplitude: 0.5 }).connect(filter.detune).start();
synth.chain(filter, output);
new Tone.FatOscillator({ frequency: "C2", type: "sawtooth", volume: -18 }).connect(filter).start(); // a drone

/** Puts an element on the page. @param {string} tag @param {object} properties */
const add = (tag, properties) => document.body.append(Object.assign(document.createElement(tag), properties));

add("bt-knob", { label: "Cutoff", param: filter.frequency });
add("bt-knob", { label: "Resonance", param: filter.Q, min: 1, max: 20 });
add("bt-knob", { label: "Drive", param: filter.drive, min: 0, max: 36 });
add("bt-knob", { label: "LFO rate", param: lfo.frequency, min: 0.02, max: 40 });
add("bt-knob", { label: "LFO depth", param: lfo.amplitude });
add("bt-knob", { label: "Volume", param: output.volume });
add("bt-keyboard", { instrument: synth, from: "C3", to: "C5" });
add("bt-scope", { node: output });

addEventListener("click", Tone.start); // Browsers keep quiet until a click.
