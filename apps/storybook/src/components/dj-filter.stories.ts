import type { Meta } from "@storybook/web-components-vite";
import { DJFilter, type DJFilterOptions } from "buttertone";
import { channels, source } from "../controls/filter-controls.js";
import { DJ_CONTROLS } from "../controls/mix-controls.js";
import { playThrough, program } from "../controls/to-code.js";
import { effectRig, optionsOf, type Effect } from "../stage/effect.js";
import { inPage } from "../stage/in-page.js";
import { storyWithArgs } from "../stage/story.js";

export default {
  title: "Components/DJFilter",
  tags: ["autodocs"],
  parameters: {
    docs: {
      description: {
        component:
          "`new DJFilter(position)` or `new DJFilter(options)`: the one knob of a DJ mixer. `position` and `Q` are Signals. At a position of 0 the output is exactly the input.",
      },
    },
  },
} satisfies Meta;

const dj: Effect<DJFilter, Partial<DJFilterOptions>> = { create: (options) => new DJFilter(options) };

export const Playground = storyWithArgs({
  title: "DJFilter",
  blurb: "One knob: a lowpass to the left, a highpass to the right, and at the centre nothing at all.",
  controls: [...DJ_CONTROLS, channels(), source()],
  takesFiles: true,
  launch: inPage((values) => effectRig(dj, values)),
  code: (values) => program("DJFilter", "filter", optionsOf(dj, values), playThrough("filter", values.source)),
});
