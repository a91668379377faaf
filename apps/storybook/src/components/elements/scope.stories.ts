import type { Meta } from "@storybook/web-components-vite";
import { html } from "lit";
import { story } from "../../stage/story.js";
import { withElement } from "./element-code.js";
import { filterOf, filterPage, filterProgram } from "./filter-page.js";

export default { title: "Elements/bt-scope", component: "bt-scope", tags: ["autodocs"] } satisfies Meta;

export const Playground = story({
  ...filterPage,
  title: "<bt-scope>",
  blurb:
    "An oscilloscope that holds a steady note still, with a peak meter. Choose the groove and raise Q to see it clip.",
  screen: (_, stage) => html`<bt-scope style="height: 220px" .node=${filterOf(stage)}></bt-scope>`,
  code: (values) => withElement(filterProgram(values), "bt-scope", { node: "filter" }),
});
