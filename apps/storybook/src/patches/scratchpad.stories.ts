import type { Meta } from "@storybook/web-components-vite";
import { exampleAt } from "../manual/pages.js";
import { patchStory } from "./patch-story.js";
import patch from "./scratchpad.js?patch";

// The manual's links hold the id "scratchpad--scratchpad".
export default { title: "Scratchpad" } satisfies Meta;

export const Scratchpad = patchStory({
  title: "Scratchpad",
  blurb: "An editor for your own code, and for the manual's examples. The plot shows each Filter that the code names.",
  patch,
  knobs: [],
  link: { parameter: "example", read: (address) => ({ code: exampleAt(address) }) },
});
