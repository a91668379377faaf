import type { Meta } from "@storybook/web-components-vite";
import { AutoFilter, type AutoFilterOptions } from "buttertone";
import { smoothTo } from "../audio/smooth.js";
import { controlsFor, inside } from "../controls/described.js";
import { channels, FILTER } from "../controls/filter-controls.js";
import { playThrough } from "../controls/to-code.js";
import { about, effectStory } from "./pages.js";

export default {
  title: "Components/AutoFilter",
  tags: ["autodocs"],
  parameters: about(
    "`new AutoFilter(frequency, baseFrequency, octaves)` or `new AutoFilter(options)`: a replacement for `Tone.AutoFilter`, in any family and rolloff. `start()` sets the sweep going, and `sync()` ties it to the Transport.",
  ),
} satisfies Meta;

const SWEEP = { frequency: 1, type: "sine", baseFrequency: 200, octaves: 4, wet: 1, depth: 1 };

export const Playground = effectStory(AutoFilter, {
  title: "AutoFilter",
  blurb: "A filter with its own LFO.",
  variable: "sweep",
  controls: [
    ...controlsFor(
      "AutoFilter",
      { ...SWEEP, ...inside("filter.", { type: "lowpass", rolloff: -24, Q: 3 }) },
      inside("filter.", FILTER),
    ),
    channels({ name: "filter.channels" }),
  ],
  effect: {
    create: (options: Partial<AutoFilterOptions>) => new AutoFilter(options).start(),
    update(node, { wet, depth, ...options }) {
      node.set(options);
      smoothTo(node.wet, Number(wet));
      smoothTo(node.depth, Number(depth));
    },
  },
  use: (values) => `sweep.start();\n${playThrough("sweep", values.source)}`,
});
