import type { Meta } from "@storybook/web-components-vite";
import { filterStory } from "./filter-page.js";

export default { title: "Elements/bt-response", component: "bt-response", tags: ["autodocs"] } satisfies Meta;

export const Playground = filterStory("bt-response", {
  blurb: "A node's frequency response over the spectrum of its output. With “editable”, you can drag the cutoff and Q.",
  hasHandle: true,
  properties: { node: "filter", editable: "true" },
});
