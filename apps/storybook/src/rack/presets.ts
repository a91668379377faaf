import type { Values } from "../controls/controls.js";
import type { KindName } from "./modules.js";
import { add, plug, type Rack } from "./rack.js";

/** A cable is written `from output to input`. */
function rackWith(modules: [KindName, number, number, Values?][], cables: string[]): Rack {
  const placed = modules.reduce<Rack>((rack, module) => add(rack, ...module), { modules: [], cables: [] });
  return cables.reduce((rack, cable) => {
    const [from, output, to, input] = cable.split(" ");
    return plug(rack, { from, output, to, input });
  }, placed);
}

export const PRESETS: Record<string, Rack> = {
  "Ladder bass": rackWith(
    [
      ["sequencer", 0, 200],
      ["oscillator", 190, 0],
      ["envelope", 190, 260, { decay: 0.16, sustain: 0.15 }],
      ["envelope", 190, 370, { sustain: 0.8, release: 0.06 }],
      ["lfo", 190, 150, { frequency: 0.12 }],
      [
        "filter",
        390,
        0,
        { family: "ladder", frequency: 380, Q: 9, drive: 9, "depth:detune": 3240, "depth:frequency": 200 },
      ],
      ["amplifier", 590, 310, { gain: 0 }],
      ["scope", 790, 120],
      ["output", 790, 350, { tempo: 116 }],
    ],
    [
      "sequencer notes oscillator notes",
      "sequencer notes envelope notes",
      "sequencer notes envelope2 notes",
      "oscillator out filter in",
      "envelope out filter detune",
      "lfo out filter frequency",
      "filter out amplifier in",
      "envelope2 out amplifier gain",
      "amplifier out scope in",
      "amplifier out output in",
    ],
  ),
  "Dub echo": rackWith(
    [
      [
        "sequencer",
        0,
        0,
        {
          step1: "A3",
          step2: "rest",
          step3: "rest",
          step4: "C4",
          step5: "rest",
          step7: "E3",
          step8: "rest",
          interval: "8n",
        },
      ],
      ["monoSynth", 0, 110, { "oscillator.type": "square", "filterEnvelope.baseFrequency": 500 }],
      ["delay", 200, 200],
      ["filter", 400, 120, { type: "bandpass", rolloff: -12, frequency: 900, Q: 0.7 }],
      ["amplifier", 600, 300, { gain: 0.8 }],
      ["output", 600, 0],
    ],
    [
      "sequencer notes synth notes",
      "synth out output in",
      "synth out delay in",
      "delay out filter in",
      "filter out amplifier in",
      "amplifier out delay in",
      "filter out output in",
    ],
  ),
  "Keys to play": rackWith(
    [
      ["keyboard", 0, 30],
      ["lfo", 0, 160, { frequency: 5 }],
      [
        "polySynth",
        200,
        30,
        { "oscillator.type": "fatsawtooth", "envelope.release": 0.8, "filterEnvelope.release": 1 },
      ],
      ["parametricEQ", 400, 0, { "bands.0.gain": -3 }],
      ["output", 600, 60],
    ],
    ["keyboard notes poly notes", "lfo out poly detune", "poly out eq in", "eq out output in"],
  ),
  "Talking drone": rackWith(
    [
      ["oscillator", 0, 0, { frequency: 98, volume: 0 }],
      ["lfo", 0, 180, { frequency: 0.7 }],
      ["lfo", 0, 300, { frequency: 0.23, type: "triangle" }],
      ["filterBank", 250, 0, { "depth:voices.0.detune": 900, "depth:voices.1.detune": 720 }],
      ["output", 500, 60],
    ],
    [
      "oscillator out bank voices.0",
      "oscillator out bank voices.1",
      "lfo out bank voices.0.detune",
      "lfo2 out bank voices.1.detune",
      "bank voices.0 output in",
      "bank voices.1 output in",
    ],
  ),
  Empty: rackWith([["output", 600, 100]], []),
};
