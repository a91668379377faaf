import type { Meta } from "@storybook/web-components-vite";
import { MonoSynth, PolySynth } from "buttertone";
import * as Tone from "tone";
import { voiceCurve } from "../audio/curves.js";
import { glide } from "../audio/glide.js";
import { takeOver } from "../audio/keys.js";
import type { Values } from "../stage/controls.js";
import { amount } from "../stage/filter-controls.js";
import type { Rig } from "../stage/instrument.js";
import { storyWithArgs } from "../stage/story.js";
import { program } from "../stage/to-code.js";
import { optionsOf, voiceControls } from "./synth-controls.js";

export default {
  title: "Components/PolySynth",
  tags: ["autodocs"],
  parameters: {
    docs: {
      description: {
        component:
          "`new PolySynth(voice, options)`: a drop-in for `Tone.PolySynth` whose voices all run in one worklet. The voice is `Tone.Synth` or a MonoSynth, whose filter may be of any family. Past `maxPolyphony` it steals a voice, and drops no note.",
      },
    },
  },
} satisfies Meta;

const CHORDS = [
  ["C3", "G3", "Bb3", "Eb4", "G4"],
  ["Ab2", "Eb3", "G3", "C4", "F4"],
];

function build(initial: Values): Rig {
  const depth = new Tone.Gain(optionsOf(initial)[1]);
  new Tone.LFO(4, -1, 1).connect(depth).start();
  const synth = new PolySynth(MonoSynth, { ...optionsOf(initial)[0], cutoffModulation: depth }).toDestination();
  let step = 0;
  new Tone.Loop((time) => synth.triggerAttackRelease(CHORDS[(step++ >> 2) % 2], "8n", time), "4n.").start(0);
  Tone.getTransport().start();
  return {
    curves: () => [voiceCurve(synth)],
    play: takeOver(synth),
    set(changes) {
      const [options, cents] = optionsOf(changes);
      if ("cutoffModulation" in changes) glide(depth.gain, cents);
      synth.set(options);
    },
    dispose: () => synth.dispose(),
  };
}

export const Playground = storyWithArgs({
  title: "PolySynth",
  blurb: "Up to 256 voices in one worklet. The curve is the filter of a held C4.",
  controls: [
    ...voiceControls({ family: "ladder", rolloff: -24, Q: 4, drive: 0 }, -20).filter(
      ({ name }) => !["filter.channels", "portamento"].includes(name),
    ),
    amount({ name: "maxPolyphony", label: "Voices", min: 1, max: 256, step: 1, value: 32 }),
  ],
  hasKeys: true,
  build,
  code(values) {
    const [options, cents] = optionsOf(values);
    const lfo = cents > 0 ? `synth.set({ cutoffModulation: new Tone.LFO(4, ${-cents}, ${cents}).start() });\n` : "";
    const use = `${lfo}synth.toDestination().triggerAttackRelease(["C3", "G3", "Eb4"], "2n");`;
    return program("PolySynth", "synth", options, use).replace("new PolySynth(", "$&Tone.MonoSynth, ");
  },
});
