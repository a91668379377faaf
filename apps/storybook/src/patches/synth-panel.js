import * as Tone from "tone";
import { Filter, PolySynth } from "buttertone";
import "buttertone/ui";

const synth = new PolySynth(Tone.Synth, { volume: -8, oscillator: { type: "fatsawtooth" } });
export const filter = new Filter({ family: "ladder", rolloff: -24, frequency: 900, Q: 6 }).toDestination();
const lfo = new Tone.LFO({ frequency: 0.5, min: -1200, max: 1200, amplitude: 0.5 }).connect(filter.detune).start();
synth.connect(filter).triggerAttack("C2");

/** Puts an element on the page. @param {string} tag @param {object} properties */
const add = (tag, properties) => document.body.append(Object.assign(document.createElement(tag), properties));

add("bt-knob", { label: "Cutoff", param: filter.frequency });
add("bt-knob", { label: "Resonance", param: filter.Q, min: 1, max: 20 });
add("bt-knob", { label: "Drive", param: filter.drive, min: 0, max: 36 });
add("bt-knob", { label: "LFO rate", param: lfo.frequency });
add("bt-knob", { label: "LFO depth", param: lfo.amplitude });
add("bt-knob", { label: "Volume", param: synth.volume });
add("bt-keyboard", { instrument: synth, from: "C3", to: "C5" });
add("bt-scope", { node: filter });

addEventListener("click", Tone.start); // Browsers keep quiet until a click.
