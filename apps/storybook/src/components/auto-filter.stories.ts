import type { Meta } from "@storybook/web-components-vite";
import { AutoFilter, type AutoFilterOptions } from "buttertone";
import { smoothTo } from "../audio/smooth.js";
import { effectRig, optionsOf, type Effect } from "../stage/effect.js";
import { inPage } from "../stage/in-page.js";
import { amount, filterOptions, source } from "../controls/filter-controls.js";
import { storyWithArgs } from "../stage/story.js";
import { playThrough, program } from "../controls/to-code.js";
import { lfoControls, sweepControls } from "./sweep-controls.js";

export default {
  title: "Components/AutoFilter",
  tags: ["autodocs"],
  parameters: {
    docs: {
      description: {
        component:
          "`new AutoFilter(frequency, baseFrequency, octaves)` or `new AutoFilter(options)`: a replacement for `Tone.AutoFilter`, in any family and rolloff. `start()` sets the sweep going, and `sync()` ties it to the Transport.",
      },
    },
  },
} satisfies Meta;

const sweep: Effect<AutoFilter, AutoFilterOptions> = {
  create: (options) => new AutoFilter(options).start(),
  update(node, { wet, depth, ...options }) {
    node.set(options);
    smoothTo(node.wet, wet);
    smoothTo(node.depth, depth);
  },
};

export const Playground = storyWithArgs({
  title: "AutoFilter",
  blurb: "A filter with its own LFO.",
  controls: [
    ...lfoControls(1),
    ...sweepControls(200, 4, 1),
    amount({ name: "depth", label: "Depth", help: "How much of the range is swept" }),
    ...filterOptions("filter.", { type: "lowpass", rolloff: -24, Q: 3 }),
    source(),
  ],
  launch: inPage((values) => effectRig(sweep, values)),
  code: (values) =>
    program("AutoFilter", "sweep", optionsOf(sweep, values), `sweep.start();\n${playThrough("sweep", values.source)}`),
});
