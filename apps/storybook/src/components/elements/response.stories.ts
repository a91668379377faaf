import type { Meta } from "@storybook/web-components-vite";
import { story } from "../../stage/story.js";
import { withElement } from "./element-code.js";
import { filterPage, filterProgram } from "./filter-page.js";

export default { title: "Elements/bt-response", component: "bt-response", tags: ["autodocs"] } satisfies Meta;

export const Playground = story({
  ...filterPage,
  title: "<bt-response>",
  blurb: "A node's frequency response over the spectrum of its output. With “editable”, you can drag the cutoff and Q.",
  hasHandle: true,
  code: (values) => withElement(filterProgram(values), "bt-response", { node: "filter", editable: "true" }),
});
