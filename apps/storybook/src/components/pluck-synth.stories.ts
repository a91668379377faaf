import type { Meta } from "@storybook/web-components-vite";
import { PluckSynth } from "buttertone";
import * as Tone from "tone";
import { stringCurve } from "../audio/curves.js";
import { takeOver } from "../audio/keys.js";
import type { Values } from "../stage/controls.js";
import type { Rig } from "../stage/instrument.js";
import { PLUCK_CONTROLS } from "../stage/pluck-controls.js";
import { storyWithArgs } from "../stage/story.js";
import { program } from "../stage/to-code.js";

export default {
  title: "Components/PluckSynth",
  tags: ["autodocs"],
  parameters: {
    docs: {
      description: {
        component:
          "`new PluckSynth(options)`: a drop-in for `Tone.PluckSynth` that is in tune, with `loopDampening`. For chords, velocity and bends, use `new PolySynth(PluckSynth)`.",
      },
    },
  },
} satisfies Meta;

const NOTES = ["E2", "B2", "E3", "G3", "B3", "E4", "D4", "A3"];

function build(values: Values): Rig {
  const synth = new PluckSynth(values).toDestination();
  new Tone.Sequence((time, note) => synth.triggerAttackRelease(note, "8n", time), NOTES, "4n").start(0);
  Tone.getTransport().start();
  return {
    curves: () => [stringCurve(synth)],
    play: takeOver(synth),
    set: (changes) => void synth.set(changes),
    dispose: () => synth.dispose(),
  };
}

export const Playground = storyWithArgs({
  title: "PluckSynth",
  blurb: "A burst of noise in a tuned loop: a Karplus-Strong string. The curve is its dampening.",
  controls: PLUCK_CONTROLS,
  hasKeys: true,
  build,
  code: (values) => program("PluckSynth", "synth", values, 'synth.toDestination().triggerAttackRelease("E3", "2n");'),
});
