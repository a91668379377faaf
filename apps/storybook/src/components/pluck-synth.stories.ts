import type { Meta } from "@storybook/web-components-vite";
import { PluckSynth } from "buttertone";
import * as Tone from "tone";
import { takeOver } from "../audio/keys.js";
import type { Values } from "../controls/controls.js";
import { inPage, type PageRig } from "../stage/in-page.js";
import { PLUCK_CONTROLS } from "../controls/pluck-controls.js";
import { storyWithArgs } from "../stage/story.js";
import { program, toCode } from "../controls/to-code.js";

export default {
  title: "Components/PluckSynth",
  tags: ["autodocs"],
  parameters: {
    docs: {
      description: {
        component:
          "`new PluckSynth(options)`: a replacement for `Tone.PluckSynth` that is in tune, with `loopDampening`. For chords, velocity and bends, use `new PolySynth(PluckSynth)`.",
      },
    },
  },
} satisfies Meta;

const NOTES = ["E2", "B2", "E3", "G3", "B3", "E4", "D4", "A3"];

const LOOP = `const notes = ${toCode(NOTES)};
new Tone.Sequence((time, note) => synth.triggerAttackRelease(note, "8n", time), notes, "4n").start(0);
Tone.getTransport().start();`;

function build(values: Values): PageRig {
  const synth = new PluckSynth(values).toDestination();
  new Tone.Sequence((time, note) => synth.triggerAttackRelease(note, "8n", time), NOTES, "4n").start(0);
  Tone.getTransport().start();
  return {
    curves: () => [{ node: synth }],
    play: takeOver(synth),
    set: (changes) => void synth.set(changes),
    dispose: () => synth.dispose(),
  };
}

export const Playground = storyWithArgs({
  title: "PluckSynth",
  blurb:
    "A plucked string, made from a burst of noise in a tuned delay loop (Karplus-Strong synthesis). The curve is its dampening.",
  controls: PLUCK_CONTROLS,
  hasKeys: true,
  launch: inPage(build),
  code: (values) => program("PluckSynth", "synth", values, `synth.toDestination();\n\n${LOOP}`),
});
