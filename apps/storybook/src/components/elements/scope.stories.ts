import type { Meta } from "@storybook/web-components-vite";
import { html } from "lit";
import { filterOf, filterStory } from "./filter-page.js";

export default { title: "Elements/bt-scope", component: "bt-scope", tags: ["autodocs"] } satisfies Meta;

export const Playground = filterStory("bt-scope", {
  blurb:
    "An oscilloscope that holds a steady note still, with a peak meter. Choose the groove and raise Q to see it clip.",
  screen: (_, stage) => html`<bt-scope style="height: 220px" .node=${filterOf(stage)}></bt-scope>`,
  properties: { node: "filter" },
});
