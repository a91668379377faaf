/** What the pages of MonoSynth and PolySynth share. */
import { nest, type Values } from "../controls/controls.js";
import { inside, type Settings } from "../controls/described.js";
import { amount, FILTER } from "../controls/filter-controls.js";
import { adsr } from "../controls/settings.js";

/** The synth's options, and the depth of the LFO that is its `cutoffModulation`. */
export function optionsOf({ cutoffModulation, ...values }: Values) {
  return [nest(values), Number(cutoffModulation)] as const;
}

export const CUTOFF_MODULATION = amount({
  name: "cutoffModulation",
  label: "LFO",
  help: "The depth of a 4 Hz LFO that is given as this option",
  max: 2400,
  step: 10,
  unit: "cents",
  value: 0,
});

/** Every option of a voice: those on the page, and those that are only in Storybook's panel. */
export const voiceSettings = (family: string, volume: number): [Settings, Settings] => [
  {
    "oscillator.type": "sawtooth",
    ...inside("filterEnvelope.", { baseFrequency: 300, octaves: 3 }),
    ...inside("filter.", { family, rolloff: -24, Q: 4, drive: 0 }),
    keyTracking: 0.5,
    velocityToCutoff: 1,
  },
  {
    ...inside("filter.", FILTER),
    volume,
    detune: 0,
    ...adsr("envelope.", 0.01, 0.1, 0.9, 0.4),
    ...adsr("filterEnvelope.", 0.01, 0.25, 0.3, 0.5),
  },
];
