import type { Meta } from "@storybook/web-components-vite";
import { MonoSynth } from "buttertone";
import * as Tone from "tone";
import { fadeAway, smoothTo } from "../audio/smooth.js";
import { takeOver } from "../audio/keys.js";
import type { Values } from "../controls/controls.js";
import { inPage, type PageRig } from "../stage/in-page.js";
import { storyWithArgs } from "../stage/story.js";
import { program, toCode } from "../controls/to-code.js";
import { optionsOf, voiceControls } from "./synth-controls.js";

export default {
  title: "Components/MonoSynth",
  tags: ["autodocs"],
  parameters: {
    docs: {
      description: {
        component:
          "`new MonoSynth(options)`: a replacement for `Tone.MonoSynth` with our filter, `keyTracking` and `velocityToCutoff`. It is also a voice for `new Tone.PolySynth(MonoSynth)`, where `cutoffModulation` puts one LFO on every voice.",
      },
    },
  },
} satisfies Meta;

const NOTES = ["C2", "C3", "G2", "Eb4", "C2", "Bb3", "G3", "C4"];

const LOOP = `const notes = ${toCode(NOTES)};
let step = 0;
new Tone.Loop((time) => synth.triggerAttackRelease(notes[step % 8], "16n", time, step++ % 3 ? 0.6 : 1), "8n").start(0);
Tone.getTransport().start();`;

function build(initial: Values): PageRig {
  let values = initial;
  const depth = new Tone.Gain(optionsOf(values)[1]);
  new Tone.LFO(4, -1, 1).connect(depth).start();
  const create = () => new MonoSynth({ ...optionsOf(values)[0], cutoffModulation: depth }).toDestination();
  let synth = create();
  let play = takeOver(synth);
  let step = 0;
  new Tone.Loop((time) => synth.triggerAttackRelease(NOTES[step % 8], "16n", time, step++ % 3 ? 0.6 : 1), "8n").start(
    0,
  );
  Tone.getTransport().start();
  return {
    curves: () => [{ node: synth }],
    play: (event) => play(event),
    set(changes) {
      values = { ...values, ...changes };
      smoothTo(depth.gain, optionsOf(values)[1]);
      if (!("filter.channels" in changes)) return void synth.set(optionsOf(changes)[0]);
      fadeAway(synth);
      synth = create();
      play = takeOver(synth);
    },
    dispose: () => synth.dispose(),
  };
}

export const Playground = storyWithArgs({
  title: "MonoSynth",
  blurb: "An oscillator, two envelopes and our filter, with a cutoff that can follow the key and the touch.",
  controls: voiceControls({ family: "butterworth", rolloff: -24, Q: 4, drive: 0 }, -12),
  hasKeys: true,
  launch: inPage(build),
  code(values) {
    const [options, cents] = optionsOf(values);
    const lfo = cents > 0 ? `synth.cutoffModulation = new Tone.LFO(4, ${-cents}, ${cents}).start();\n` : "";
    return program("MonoSynth", "synth", options, `${lfo}synth.toDestination();\n\n${LOOP}`);
  },
});
