import type { Meta } from "@storybook/web-components-vite";
import { Phaser } from "buttertone";
import { controlsFor } from "../controls/described.js";
import { count, source } from "../controls/filter-controls.js";
import { PHASER } from "../controls/settings.js";
import { about, effectStory } from "./pages.js";

export default {
  title: "Components/Phaser",
  tags: ["autodocs"],
  parameters: about(
    "`new Phaser(frequency, octaves, baseFrequency)` or `new Phaser(options)`: a replacement for `Tone.Phaser`, with `feedback`. Its notches come from mixing with the dry sound, and are deepest at a `wet` of 0.5.",
  ),
} satisfies Meta;

export const Playground = effectStory(Phaser, {
  title: "Phaser",
  blurb: "A phaser sweeps notches through the sound. Feedback adds ringing peaks between them.",
  variable: "phaser",
  controls: [
    ...controlsFor("Phaser", { ...PHASER, type: "sine" }),
    count("stages", "Stages", 16, 4),
    { name: "autostart", label: "Start by itself", options: [false, true], value: true, minor: true },
    source({ value: "sawtooth" }),
  ],
  effect: { fixed: ["stages", "autostart"] },
});
