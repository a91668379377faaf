import type { Meta } from "@storybook/web-components-vite";
import { MonoSynth } from "buttertone";
import * as Tone from "tone";
import { synthRig } from "./synth-rig.js";
import { storyWithArgs } from "../stage/story.js";
import { program, toCode } from "../controls/to-code.js";
import { controlsFor } from "../controls/described.js";
import { channels } from "../controls/filter-controls.js";
import { CUTOFF_MODULATION, optionsOf, voiceSettings } from "./synth-controls.js";
import { about } from "./pages.js";

export default {
  title: "Components/MonoSynth",
  tags: ["autodocs"],
  parameters: about(
    "`new MonoSynth(options)`: a replacement for `Tone.MonoSynth` with our filter, `keyTracking` and `velocityToCutoff`. It is also a voice for `new Tone.PolySynth(MonoSynth)`, where `cutoffModulation` puts one LFO on every voice.",
  ),
} satisfies Meta;

const [SHOWN, MINOR] = voiceSettings("butterworth", -12);
const NOTES = ["C2", "C3", "G2", "Eb4", "C2", "Bb3", "G3", "C4"];

const LOOP = `const notes = ${toCode(NOTES)};
let step = 0;
new Tone.Loop((time) => synth.triggerAttackRelease(notes[step % 8], "16n", time, step++ % 3 ? 0.6 : 1), "8n").start(0);
Tone.getTransport().start();`;

export const Playground = storyWithArgs({
  title: "MonoSynth",
  blurb: "An oscillator, two envelopes and our filter, with a cutoff that can follow the key and the touch.",
  controls: [
    ...controlsFor("MonoSynth", { ...SHOWN, portamento: 0 }, MINOR),
    CUTOFF_MODULATION,
    channels({ name: "filter.channels" }),
  ],
  hasKeys: true,
  launch: synthRig({
    create: (values, lfo) => new MonoSynth({ ...optionsOf(values)[0], cutoffModulation: lfo }),
    loop: (synth, step = 0) =>
      new Tone.Loop((at) => synth().triggerAttackRelease(NOTES[step % 8], "16n", at, step++ % 3 ? 0.6 : 1), "8n").start(
        0,
      ),
    fixed: "filter.channels",
  }),
  code(values) {
    const [options, cents] = optionsOf(values);
    const lfo = cents > 0 ? `synth.cutoffModulation = new Tone.LFO(4, ${-cents}, ${cents}).start();\n` : "";
    return program("MonoSynth", "synth", options, `${lfo}synth.toDestination();\n\n${LOOP}`);
  },
});
