import type { Meta } from "@storybook/web-components-vite";
import { PolySynth } from "buttertone";
import * as Tone from "tone";
import { fadeAway, smoothTo } from "../audio/smooth.js";
import { takeOver } from "../audio/keys.js";
import type { Values } from "../controls/controls.js";
import { amount } from "../controls/filter-controls.js";
import { inPage, type PageRig } from "../stage/in-page.js";
import { storyWithArgs } from "../stage/story.js";
import { program, toCode } from "../controls/to-code.js";
import { voiceHas, voiceOf, withVoices } from "../controls/voices.js";
import { optionsOf, voiceControls } from "./synth-controls.js";

export default {
  title: "Components/PolySynth",
  tags: ["autodocs"],
  parameters: {
    docs: {
      description: {
        component:
          "`new PolySynth(voice, options)`: a replacement for `Tone.PolySynth` with any voice. Synths, FMSynths, AMSynths and MonoSynths, whose filter may be of any family, all run in one worklet. Beyond `maxPolyphony` it uses voice stealing, so a new note is never dropped.",
      },
    },
  },
} satisfies Meta;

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

function build(initial: Values): PageRig {
  let values = initial;
  const depth = new Tone.Gain(optionsOf(values)[1]);
  new Tone.LFO(4, -1, 1).connect(depth).start();
  const create = () => {
    const modulation = voiceHas(values, "cutoffModulation") && { cutoffModulation: depth };
    return new PolySynth(voiceOf(values), { ...forVoice(values)[0], ...modulation }).toDestination();
  };
  let synth = create();
  let play = takeOver(synth);
  let step = 0;
  new Tone.Loop((time) => synth.triggerAttackRelease(CHORDS[(step++ >> 2) % 2], "8n", time), "4n.").start(0);
  Tone.getTransport().start();
  return {
    curves: () => [{ node: synth }],
    play: (event) => play(event),
    set(changes) {
      values = { ...values, ...changes };
      smoothTo(depth.gain, optionsOf(values)[1]);
      if (!("voice" in changes)) return void synth.set(forVoice(values, changes)[0]);
      fadeAway(synth);
      synth = create();
      play = takeOver(synth);
    },
    dispose: () => synth.dispose(),
  };
}

export const Playground = storyWithArgs({
  title: "PolySynth",
  blurb: "Up to 256 voices, of any of Tone's synths. The curve is the filter of the newest note, if the voice has one.",
  controls: withVoices([
    ...voiceControls({ family: "ladder", rolloff: -24, Q: 4, drive: 0 }, -20).filter(
      ({ name }) => !["filter.channels", "portamento"].includes(name),
    ),
    amount({ name: "maxPolyphony", label: "Voices", min: 1, max: 256, step: 1, value: 32 }),
  ]),
  hasKeys: true,
  launch: inPage(build),
  code(values) {
    const [options, cents] = forVoice(values);
    const lfo = cents > 0 ? `synth.set({ cutoffModulation: new Tone.LFO(4, ${-cents}, ${cents}).start() });\n` : "";
    const use = `${lfo}synth.toDestination();\n\n${LOOP}`;
    return program("PolySynth", "synth", options, use).replace("new PolySynth(", `$&Tone.${values.voice}, `);
  },
});
