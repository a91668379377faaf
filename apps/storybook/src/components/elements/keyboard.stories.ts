import type { Meta } from "@storybook/web-components-vite";
import { PolySynth } from "buttertone";
import * as Tone from "tone";
import { takeOver } from "../../audio/keys.js";
import { program } from "../../controls/to-code.js";
import { inPage, type PageRig } from "../../stage/in-page.js";
import { story } from "../../stage/story.js";
import { withElement } from "./element-code.js";

export default { title: "Elements/bt-keyboard", component: "bt-keyboard", tags: ["autodocs"] } satisfies Meta;

const VOICE = { volume: -14, filterEnvelope: { attack: 0.01, baseFrequency: 400 } };

function build(): PageRig {
  const synth = new PolySynth(Tone.MonoSynth, VOICE).toDestination();
  synth.triggerAttack("C2");
  return {
    curves: () => [{ node: synth }],
    play: takeOver(synth),
    set: () => undefined,
    dispose: () => synth.dispose(),
  };
}

export const Playground = story({
  title: "<bt-keyboard>",
  blurb: "Piano keys for the mouse, several fingers, the computer's keys and MIDI. Play over the drone.",
  controls: [],
  hasKeys: true,
  launch: inPage(build),
  code() {
    const synth = program("PolySynth", "synth", VOICE, 'synth.toDestination().triggerAttack("C2");');
    return withElement(synth.replace("new PolySynth(", "$&Tone.MonoSynth, "), "bt-keyboard", { instrument: "synth" });
  },
});
