import type { Meta } from "@storybook/web-components-vite";
import { PolySynth } from "buttertone";
import * as Tone from "tone";
import { program, toCode } from "../../controls/to-code.js";
import { story } from "../../stage/story.js";
import { synthRig } from "../synth-rig.js";
import { withElement } from "./element-code.js";

export default { title: "Elements/bt-keyboard", component: "bt-keyboard", tags: ["autodocs"] } satisfies Meta;

const VOICE = { volume: -14, filterEnvelope: { attack: 0.01, baseFrequency: 400 } };

const create = () => new PolySynth(Tone.MonoSynth, VOICE);

export const Playground = story({
  title: "<bt-keyboard>",
  blurb: "Piano keys for the mouse, several fingers, the computer's keys and MIDI. Play over the drone.",
  controls: [],
  hasKeys: true,
  // The drone has a synth of its own, or letting go of the same key would end it.
  launch: synthRig({ create, loop: () => create().toDestination().triggerAttack("C2") }),
  code() {
    const drone = `const drone = new PolySynth(Tone.MonoSynth, ${toCode(VOICE)});\ndrone.toDestination().triggerAttack("C2");`;
    const synth = program("PolySynth", "synth", VOICE, `synth.toDestination();\n\n${drone}`);
    return withElement(synth.replace("new PolySynth(", "$&Tone.MonoSynth, "), "bt-keyboard", { instrument: "synth" });
  },
});
