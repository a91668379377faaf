import type { Meta } from "@storybook/web-components-vite";
import { story } from "../../stage/story.js";
import { eqPage } from "../eq/eq-page.js";
import { withElement } from "./element-code.js";

export default { title: "Elements/bt-eq", component: "bt-eq", tags: ["autodocs"] } satisfies Meta;

export const Playground = story({
  ...eqPage,
  title: "<bt-eq>",
  blurb:
    "A whole editor for a ParametricEQ. Double-click to add a band, drag or type its values, undo, and open presets.",
  code: (values) => withElement(eqPage.code(values), "bt-eq", { node: "eq" }),
});
