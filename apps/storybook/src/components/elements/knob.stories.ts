import type { Meta } from "@storybook/web-components-vite";
import { html } from "lit";
import { story } from "../../stage/story.js";
import { withElement } from "./element-code.js";
import { filterOf, filterPage, filterProgram } from "./filter-page.js";

export default { title: "Elements/bt-knob", component: "bt-knob", tags: ["autodocs"] } satisfies Meta;

export const Playground = story({
  ...filterPage,
  title: "<bt-knob>",
  blurb:
    "A knob for any Signal or Param. Drag it, or use the arrow keys. It follows the Cutoff slider too, since both move one Signal.",
  screen: (_, stage) => {
    const turn = ({ detail }: CustomEvent<{ value: number }>) => stage.adjust({ frequency: detail.value });
    return html`<div class="bar">
      <bt-knob label="Cutoff" style="width: 140px" .param=${filterOf(stage)?.frequency} @input=${turn}></bt-knob>
    </div>`;
  },
  code: (values) => withElement(filterProgram(values), "bt-knob", { label: '"Cutoff"', param: "filter.frequency" }),
});
