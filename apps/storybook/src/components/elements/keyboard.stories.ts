import type { Meta } from "@storybook/web-components-vite";
import { PolySynth } from "buttertone";
import * as Tone from "tone";
import { takeOver } from "../../audio/keys.js";
import { program, toCode } from "../../controls/to-code.js";
import { inPage, type PageRig } from "../../stage/in-page.js";
import { story } from "../../stage/story.js";
import { withElement } from "./element-code.js";

export default { title: "Elements/bt-keyboard", component: "bt-keyboard", tags: ["autodocs"] } satisfies Meta;

const VOICE = { volume: -14, filterEnvelope: { attack: 0.01, baseFrequency: 400 } };

function build(): PageRig {
  const synth = new PolySynth(Tone.MonoSynth, VOICE).toDestination();
  // A synth of its own, or letting go of the same key would end it.
  const drone = new PolySynth(Tone.MonoSynth, VOICE).toDestination();
  drone.triggerAttack("C2");
  return {
    curves: () => [{ node: synth }],
    play: takeOver(synth),
    set: () => undefined,
    dispose: () => [synth, drone].forEach((each) => each.dispose()),
  };
}

export const Playground = story({
  title: "<bt-keyboard>",
  blurb: "Piano keys for the mouse, several fingers, the computer's keys and MIDI. Play over the drone.",
  controls: [],
  hasKeys: true,
  launch: inPage(build),
  code() {
    const drone = `const drone = new PolySynth(Tone.MonoSynth, ${toCode(VOICE)});\ndrone.toDestination().triggerAttack("C2");`;
    const synth = program("PolySynth", "synth", VOICE, `synth.toDestination();\n\n${drone}`);
    return withElement(synth.replace("new PolySynth(", "$&Tone.MonoSynth, "), "bt-keyboard", { instrument: "synth" });
  },
});
