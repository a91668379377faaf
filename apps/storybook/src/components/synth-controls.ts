/** What the pages of MonoSynth and PolySynth share. */
import { nest, type Control, type Values } from "../controls/controls.js";
import { amount, detune, filterOptions, frequency } from "../controls/filter-controls.js";

function envelope(name: string, values: number[]): Control[] {
  return ["attack", "decay", "sustain", "release"].map((stage, i) =>
    amount({
      name: `${name}.${stage}`,
      label: stage,
      help: `The ${stage} of the ${name === "envelope" ? "level" : "cutoff"}`,
      ...(stage !== "sustain" && { min: 0.01, max: 2, unit: "s" }),
      value: values[i],
      minor: true,
    }),
  );
}

/** The synth's options, and the depth of the LFO that is its `cutoffModulation`. */
export function optionsOf({ cutoffModulation, ...values }: Values) {
  return [nest(values), Number(cutoffModulation)] as const;
}

/** Every option of a voice, with the filter's that are named on the page. */
export function voiceControls(filter: Values, volume: number): Control[] {
  return [
    {
      name: "oscillator.type",
      label: "Waveform",
      options: ["sawtooth", "square", "fatsawtooth", "pwm"],
      value: "sawtooth",
    },
    frequency({
      name: "filterEnvelope.baseFrequency",
      label: "Cutoff",
      help: "The cutoff at rest",
      max: 4000,
      value: 300,
    }),
    amount({
      name: "filterEnvelope.octaves",
      label: "Envelope",
      help: "How far the envelope opens the filter",
      max: 6,
      step: 0.1,
      unit: "oct",
      value: 3,
    }),
    ...filterOptions("filter.", filter),
    amount({
      name: "keyTracking",
      label: "Key tracking",
      help: "At 1, the cutoff rises one octave for each octave above C4",
      max: 2,
      value: 0.5,
    }),
    amount({
      name: "velocityToCutoff",
      label: "Velocity",
      help: "How far the softest note closes the filter",
      max: 6,
      step: 0.1,
      unit: "oct",
      value: 1,
    }),
    amount({
      name: "cutoffModulation",
      label: "LFO",
      help: "The depth of a 4 Hz LFO that is given as this option",
      max: 2400,
      step: 10,
      unit: "cents",
      value: 0,
    }),
    amount({ name: "portamento", label: "Portamento", max: 0.3, unit: "s", value: 0 }),
    amount({ name: "volume", label: "Volume", min: -40, max: 0, step: 1, unit: "dB", value: volume, minor: true }),
    detune({ help: "Shifts the pitch" }),
    ...envelope("envelope", [0.01, 0.1, 0.9, 0.4]),
    ...envelope("filterEnvelope", [0.01, 0.25, 0.3, 0.5]),
  ];
}
