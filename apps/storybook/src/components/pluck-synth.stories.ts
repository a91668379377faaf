import type { Meta } from "@storybook/web-components-vite";
import { PluckSynth } from "buttertone";
import * as Tone from "tone";
import { synthRig } from "./synth-rig.js";
import { controlsFor } from "../controls/described.js";
import { STRING } from "../controls/settings.js";
import { storyWithArgs } from "../stage/story.js";
import { program, toCode } from "../controls/to-code.js";
import { about } from "./pages.js";

export default {
  title: "Components/PluckSynth",
  tags: ["autodocs"],
  parameters: about(
    "`new PluckSynth(options)`: a replacement for `Tone.PluckSynth` that is in tune, with `loopDampening`. For chords, velocity and bends, use `new PolySynth(PluckSynth)`.",
  ),
} satisfies Meta;

const NOTES = ["E2", "B2", "E3", "G3", "B3", "E4", "D4", "A3"];

const LOOP = `const notes = ${toCode(NOTES)};
new Tone.Sequence((time, note) => synth.triggerAttackRelease(note, "8n", time), notes, "4n").start(0);
Tone.getTransport().start();`;

export const Playground = storyWithArgs({
  title: "PluckSynth",
  blurb:
    "A plucked string, made from a burst of noise in a tuned delay loop (Karplus-Strong synthesis). The curve is its dampening.",
  controls: controlsFor("PluckSynth", STRING),
  hasKeys: true,
  launch: synthRig({
    create: (values) => new PluckSynth(values),
    loop: (synth) =>
      new Tone.Sequence((at, note) => synth().triggerAttackRelease(note, "8n", at), NOTES, "4n").start(0),
  }),
  code: (values) => program("PluckSynth", "synth", values, `synth.toDestination();\n\n${LOOP}`),
});
