import type { Meta } from "@storybook/web-components-vite";
import { PolySynth } from "buttertone";
import { html } from "lit";
import * as Tone from "tone";
import { takeOver } from "../../audio/keys.js";
import { nest, type Slider, type Values } from "../../controls/controls.js";
import { amount } from "../../controls/filter-controls.js";
import { program } from "../../controls/to-code.js";
import { inPage, type PageRig } from "../../stage/in-page.js";
import { story } from "../../stage/story.js";
import { withElement } from "./element-code.js";

export default { title: "Elements/bt-envelope", component: "bt-envelope", tags: ["autodocs"] } satisfies Meta;

const LOOP = `new Tone.Loop((time) => synth.triggerAttackRelease(["C3", "G3"], "2n", time), "1m").start(0);
Tone.getTransport().start();`;

const optionsOf = (values: Values) => ({ volume: -12, ...nest(values) });
const time = (stage: string, label: string, value: number): Slider => ({
  name: `envelope.${stage}`,
  label,
  min: 0.001,
  max: 10,
  unit: "s",
  value,
});

function build(values: Values): PageRig {
  const synth = new PolySynth(optionsOf(values)).toDestination();
  new Tone.Loop((at) => synth.triggerAttackRelease(["C3", "G3"], "2n", at), "1m").start(0);
  Tone.getTransport().start();
  return {
    curves: () => [{ node: synth }],
    play: takeOver(synth),
    set: (changes) => void synth.set(nest(changes)),
    dispose: () => synth.dispose(),
  };
}

export const Playground = story({
  title: "<bt-envelope>",
  blurb:
    "An envelope as it is heard. Drag its handles, or Tab to them and use the arrow keys. The dot is the newest note.",
  controls: [
    time("attack", "Attack", 0.1),
    time("decay", "Decay", 0.6),
    amount({ name: "envelope.sustain", label: "Sustain", step: 0.001, value: 0.5 }),
    time("release", "Release", 1),
  ],
  hasKeys: true,
  launch: inPage(build),
  screen: (_, stage) => {
    const edit = ({ detail }: CustomEvent<{ option: string; value: number }>) =>
      stage.adjust({ [detail.option]: detail.value });
    return html`<bt-envelope
      style="height: 220px"
      .node=${stage.run?.rig.curves()[0].node}
      @input=${edit}
    ></bt-envelope>`;
  },
  code: (values) =>
    withElement(program("PolySynth", "synth", optionsOf(values), `synth.toDestination();\n\n${LOOP}`), "bt-envelope", {
      node: "synth",
    }),
});
