import type { Meta } from "@storybook/web-components-vite";
import { MonoSynth } from "buttertone";
import * as Tone from "tone";
import { filterCurve } from "../audio/curves.js";
import { glide } from "../audio/glide.js";
import { nest, type Control, type Values } from "../stage/controls.js";
import { amount, detune, filterOptions, frequency } from "../stage/filter-controls.js";
import type { Rig } from "../stage/instrument.js";
import { storyWithArgs } from "../stage/story.js";
import { program } from "../stage/to-code.js";

export default {
  title: "Components/MonoSynth",
  tags: ["autodocs"],
  parameters: {
    docs: {
      description: {
        component:
          "`new MonoSynth(options)`: a drop-in for `Tone.MonoSynth` with our filter, `keyTracking` and `velocityToCutoff`. It is also a voice for `new Tone.PolySynth(MonoSynth)`, where `cutoffModulation` puts one LFO on every voice.",
      },
    },
  },
} satisfies Meta;

const NOTES = ["C2", "C3", "G2", "Eb4", "C2", "Bb3", "G3", "C4"];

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
function optionsOf({ cutoffModulation, ...values }: Values) {
  return [nest(values), Number(cutoffModulation)] as const;
}

function build(initial: Values): Rig {
  let values = initial;
  const depth = new Tone.Gain(optionsOf(values)[1]);
  new Tone.LFO(4, -1, 1).connect(depth).start();
  const create = () => new MonoSynth({ ...optionsOf(values)[0], cutoffModulation: depth }).toDestination();
  let synth = create();
  let step = 0;
  new Tone.Loop((time) => synth.triggerAttackRelease(NOTES[step % 8], "16n", time, step++ % 3 ? 0.6 : 1), "8n").start(
    0,
  );
  Tone.getTransport().start();
  return {
    curves: () => [filterCurve(synth.filter)],
    set(changes) {
      values = { ...values, ...changes };
      glide(depth.gain, optionsOf(values)[1]);
      if (!("filter.channels" in changes)) return void synth.set(optionsOf(changes)[0]);
      synth.dispose();
      synth = create();
    },
    dispose: () => synth.dispose(),
  };
}

export const Playground = storyWithArgs({
  title: "MonoSynth",
  blurb: "An oscillator, two envelopes and our filter, with a cutoff that can follow the key and the touch.",
  controls: [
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
    ...filterOptions("filter.", { rolloff: -24, Q: 4 }),
    amount({
      name: "keyTracking",
      label: "Key tracking",
      help: "Octaves of cutoff for each octave from C4",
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
    amount({ name: "volume", label: "Volume", min: -40, max: 0, step: 1, unit: "dB", value: -12, minor: true }),
    detune({ help: "On top of the pitch" }),
    ...envelope("envelope", [0.01, 0.1, 0.9, 0.4]),
    ...envelope("filterEnvelope", [0.01, 0.25, 0.3, 0.5]),
  ],
  build,
  code(values) {
    const [options, cents] = optionsOf(values);
    const lfo = cents > 0 ? `synth.cutoffModulation = new Tone.LFO(4, ${-cents}, ${cents}).start();\n` : "";
    return program("MonoSynth", "synth", options, `${lfo}synth.toDestination().triggerAttackRelease("C3", "2n");`);
  },
});
