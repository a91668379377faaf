import type { Meta } from "@storybook/web-components-vite";
import { OnePoleFilter, type OnePoleFilterOptions } from "buttertone";
import { effectRig, optionsOf, type Effect } from "../stage/effect.js";
import { inPage } from "../stage/in-page.js";
import { channels, detune, source } from "../controls/filter-controls.js";
import { ONE_POLE_CONTROLS } from "../controls/small-filter-controls.js";
import { storyWithArgs } from "../stage/story.js";
import { playThrough, program } from "../controls/to-code.js";

export default {
  title: "Components/OnePoleFilter",
  tags: ["autodocs"],
  parameters: {
    docs: {
      description: {
        component:
          "`new OnePoleFilter(frequency, type)` or `new OnePoleFilter(options)`: a replacement for `Tone.OnePoleFilter`. `frequency` is a plain property, as in Tone, and `detune` is a Signal for modulators.",
      },
    },
  },
} satisfies Meta;

const filter: Effect<OnePoleFilter, Partial<OnePoleFilterOptions>> = {
  create: (options) => new OnePoleFilter(options),
};

export const Playground = storyWithArgs({
  title: "OnePoleFilter",
  blurb: "The gentlest slope, 6 dB per octave, and 3.01 dB down at any cutoff.",
  controls: [...ONE_POLE_CONTROLS, detune({ minor: false }), channels(), source()],
  takesFiles: true,
  launch: inPage((values) => effectRig(filter, values)),
  code: (values) => program("OnePoleFilter", "filter", optionsOf(filter, values), playThrough("filter", values.source)),
});
