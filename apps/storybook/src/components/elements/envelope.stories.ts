import type { Meta } from "@storybook/web-components-vite";
import { PolySynth } from "buttertone";
import { html } from "lit";
import * as Tone from "tone";
import { nest, type Values } from "../../controls/controls.js";
import { controlsFor } from "../../controls/described.js";
import { adsr } from "../../controls/settings.js";
import { program } from "../../controls/to-code.js";
import { synthRig } from "../synth-rig.js";
import { story } from "../../stage/story.js";
import { withElement } from "./element-code.js";

export default { title: "Elements/bt-envelope", component: "bt-envelope", tags: ["autodocs"] } satisfies Meta;

const LOOP = `new Tone.Loop((time) => synth.triggerAttackRelease(["C3", "G3"], "2n", time), "1m").start(0);
Tone.getTransport().start();`;

const optionsOf = (values: Values) => ({ volume: -12, ...nest(values) });

export const Playground = story({
  title: "<bt-envelope>",
  blurb:
    "An envelope as it is heard. Drag its handles, or Tab to them and use the arrow keys. The dot is the newest note.",
  controls: controlsFor("PolySynth", adsr("envelope.", 0.1, 0.6, 0.5, 1)),
  hasKeys: true,
  launch: synthRig({
    create: (values) => new PolySynth(optionsOf(values)),
    loop: (synth) => new Tone.Loop((at) => synth().triggerAttackRelease(["C3", "G3"], "2n", at), "1m").start(0),
  }),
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
