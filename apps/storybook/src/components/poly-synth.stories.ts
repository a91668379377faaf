import type { Meta } from "@storybook/web-components-vite";
import { PolySynth } from "buttertone";
import * as Tone from "tone";
import type { Values } from "../controls/controls.js";
import { synthRig } from "./synth-rig.js";
import { storyWithArgs } from "../stage/story.js";
import { program, toCode } from "../controls/to-code.js";
import { voiceControls, voiceHas, voiceOf } from "../controls/voices.js";
import { CUTOFF_MODULATION, optionsOf, voiceSettings } from "./synth-controls.js";
import { about } from "./pages.js";

export default {
  title: "Components/PolySynth",
  tags: ["autodocs"],
  parameters: about(
    "`new PolySynth(voice, options)`: a replacement for `Tone.PolySynth` with any voice. Synths, FMSynths, AMSynths and MonoSynths, whose filter may be of any family, all run in one worklet. Beyond `maxPolyphony` it uses voice stealing, so a new note is never dropped.",
  ),
} satisfies Meta;

const [SHOWN, MINOR] = voiceSettings("ladder", -20);
const CHORDS = [
  ["C3", "G3", "Bb3", "Eb4", "G4"],
  ["Ab2", "Eb3", "G3", "C4", "F4"],
];

const LOOP = `const chords = ${toCode(CHORDS)};
let step = 0;
new Tone.Loop((time) => synth.triggerAttackRelease(chords[(step++ >> 2) % 2], "8n", time), "4n.").start(0);
Tone.getTransport().start();`;

/** Those of some changes that the voice has options for. */
const forVoice = (values: Values, changes = values) =>
  optionsOf(Object.fromEntries(Object.entries(changes).filter(([name]) => voiceHas(values, name))));

export const Playground = storyWithArgs({
  title: "PolySynth",
  blurb: "Up to 256 voices, of any of Tone's synths. The curve is the filter of the newest note, if the voice has one.",
  controls: voiceControls({ ...SHOWN, maxPolyphony: 32 }, MINOR, [CUTOFF_MODULATION]),
  hasKeys: true,
  launch: synthRig({
    create: (values, lfo) =>
      new PolySynth(voiceOf(values), {
        ...forVoice(values)[0],
        ...(voiceHas(values, "cutoffModulation") && { cutoffModulation: lfo }),
      }),
    loop: (synth, step = 0) =>
      new Tone.Loop((at) => synth().triggerAttackRelease(CHORDS[(step++ >> 2) % 2], "8n", at), "4n.").start(0),
    changes: (changes, values) => forVoice(values, changes)[0],
    fixed: "voice",
  }),
  code(values) {
    const [options, cents] = forVoice(values);
    const lfo = cents > 0 ? `synth.set({ cutoffModulation: new Tone.LFO(4, ${-cents}, ${cents}).start() });\n` : "";
    const use = `${lfo}synth.toDestination();\n\n${LOOP}`;
    return program("PolySynth", "synth", options, use).replace("new PolySynth(", `$&Tone.${values.voice}, `);
  },
});
