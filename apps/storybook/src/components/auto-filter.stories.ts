import type { Meta } from "@storybook/web-components-vite";
import { AutoFilter, type AutoFilterOptions } from "buttertone";
import { filterCurve } from "../audio/curves.js";
import { smoothTo } from "../audio/smooth.js";
import { effectRig, inline, optionsOf, type Effect } from "../stage/effect.js";
import { amount, filterOptions, source } from "../stage/filter-controls.js";
import { storyWithArgs } from "../stage/story.js";
import { playNoiseThrough, program } from "../stage/to-code.js";
import { lfoControls, sweepControls } from "./sweep-controls.js";

export default {
  title: "Components/AutoFilter",
  tags: ["autodocs"],
  parameters: {
    docs: {
      description: {
        component:
          "`new AutoFilter(frequency, baseFrequency, octaves)` or `new AutoFilter(options)`: a drop-in for `Tone.AutoFilter`, in any family and rolloff. `start()` sets the sweep going, and `sync()` ties it to the Transport.",
      },
    },
  },
} satisfies Meta;

const sweep: Effect<AutoFilter, AutoFilterOptions> = {
  create: (options, input) => inline(new AutoFilter(options).start(), input),
  update(node, { wet, depth, ...options }) {
    node.set(options);
    smoothTo(node.wet, wet);
    smoothTo(node.depth, depth);
  },
  curves: ({ filter }) => [filterCurve(filter)],
};

export const Playground = storyWithArgs({
  title: "AutoFilter",
  blurb: "A filter with its own LFO. The curve is that of the wet signal.",
  controls: [
    ...lfoControls(1),
    ...sweepControls(200, 4, 1),
    amount({ name: "depth", label: "Depth", help: "How much of the range is swept" }),
    ...filterOptions("filter.", { type: "lowpass", rolloff: -24, Q: 3 }),
    source(),
  ],
  build: (values) => effectRig(sweep, values),
  code: (values) => program("AutoFilter", "sweep", optionsOf(sweep, values), playNoiseThrough("sweep.start()")),
});
