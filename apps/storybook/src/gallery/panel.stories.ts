import type { Meta } from "@storybook/web-components-vite";
import { patchStory } from "../editor/patch-story.js";
import source from "../patches/synth-panel.js?raw";

export default { title: "Elements/Panel" } satisfies Meta;

export const SynthPanel = patchStory({
  title: "Synth panel",
  blurb: "A patch that builds its own front panel from the elements. Press Play, and it appears under the plot.",
  name: "synth-panel",
  source,
  knobs: [],
  curves: ({ filter }: typeof import("../patches/synth-panel.js")) => [{ node: filter }],
});
