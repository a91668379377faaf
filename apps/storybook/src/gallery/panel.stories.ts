import type { Meta } from "@storybook/web-components-vite";
import { amount, drive, frequency, level, resonance } from "../controls/filter-controls.js";
import { patchStory } from "../editor/patch-story.js";
import { knob } from "./knob.js";

export default { title: "Elements/Panel" } satisfies Meta;

export const SynthPanel = patchStory({
  title: "Synth panel",
  blurb:
    "A patch that builds its own front panel from the elements. Press Play, and it appears under the plot. Turning a knob changes its number in the code.",
  name: "synth-panel",
  hasOwnControls: true,
  // The panel has a knob for each, so the page shows no sliders.
  knobs: [
    knob("filter.frequency", frequency({ value: 900 })),
    knob("filter.Q", resonance({ min: 1, max: 20, value: 6 })),
    knob("filter.drive", drive({ max: 36, step: 0.01 })),
    knob("lfo.frequency", frequency({ name: "rate", label: "LFO rate", min: 0.02, max: 40, value: 0.5 })),
    knob("lfo.amplitude", amount({ label: "LFO depth", step: 0.001, value: 0.5 })),
    knob("output.volume", level({ name: "volume", label: "Volume", min: -60, max: 6, step: 0.01, value: 0 })),
  ].map((each) => ({ ...each, minor: true })),
  curves: ({ filter }: typeof import("../patches/synth-panel.js")) => [{ node: filter }],
});
