import type { Meta } from "@storybook/web-components-vite";
import { patchStory } from "../editor/patch-story.js";
import { exampleAt } from "../manual/pages.js";

// The manual's links hold the id "scratchpad--scratchpad".
export default { title: "Scratchpad" } satisfies Meta;

export const Scratchpad = patchStory(
  {
    title: "Scratchpad",
    blurb:
      "An editor for your own code, and for the manual's examples. The plot shows each filter that the code keeps in a variable.",
    name: "scratchpad",
    knobs: [],
  },
  { parameter: "example", read: (address) => ({ code: exampleAt(address) }) },
);
