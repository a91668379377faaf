import type { Meta } from "@storybook/web-components-vite";
import { Phaser, type PhaserOptions } from "buttertone";
import { effectRig, optionsOf, type Effect } from "../stage/effect.js";
import { inPage } from "../stage/in-page.js";
import { amount, resonance, source } from "../controls/filter-controls.js";
import { storyWithArgs } from "../stage/story.js";
import { playThrough, program } from "../controls/to-code.js";
import { lfoControls, sweepControls } from "./sweep-controls.js";

export default {
  title: "Components/Phaser",
  tags: ["autodocs"],
  parameters: {
    docs: {
      description: {
        component:
          "`new Phaser(frequency, octaves, baseFrequency)` or `new Phaser(options)`: a replacement for `Tone.Phaser`, with `feedback`. Its notches come from mixing with the dry sound, and are deepest at a `wet` of 0.5.",
      },
    },
  },
} satisfies Meta;

const phaser: Effect<Phaser, Partial<PhaserOptions>> = {
  options: ({ autostart, ...values }) => ({ ...values, autostart: autostart === "on" }),
  create: (options) => new Phaser(options),
  fixed: ["stages", "autostart"],
};

export const Playground = storyWithArgs({
  title: "Phaser",
  blurb: "A phaser sweeps notches through the sound. Feedback adds ringing peaks between them.",
  controls: [
    ...lfoControls(0.3),
    ...sweepControls(300, 3, 0.5),
    amount({
      name: "feedback",
      label: "Feedback",
      help: "How much of the output is fed back to the input",
      min: -0.9,
      max: 0.9,
      value: 0.6,
    }),
    amount({
      name: "stages",
      label: "Stages",
      help: "It cannot change on a node, so this page creates a new one",
      min: 1,
      max: 16,
      step: 1,
      value: 4,
    }),
    resonance({ help: "A higher Q puts the notches closer together", min: 0.3, value: 0.7 }),
    { name: "autostart", label: "Start by itself", options: ["on", "off"], value: "on", minor: true },
    source({ value: "sawtooth" }),
  ],
  takesFiles: true,
  launch: inPage((values) => effectRig(phaser, values)),
  code: (values) => program("Phaser", "phaser", optionsOf(phaser, values), playThrough("phaser", values.source)),
});
