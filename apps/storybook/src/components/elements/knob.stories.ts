import type { Meta } from "@storybook/web-components-vite";
import { html } from "lit";
import { filterOf, filterStory } from "./filter-page.js";

export default { title: "Elements/bt-knob", component: "bt-knob", tags: ["autodocs"] } satisfies Meta;

export const Playground = filterStory("bt-knob", {
  blurb:
    "A knob for any Signal or Param. Drag it, or use the arrow keys. It follows the Cutoff slider too, since both move one Signal.",
  screen: (_, stage) => {
    const turn = ({ detail }: CustomEvent<{ value: number }>) => stage.adjust({ frequency: detail.value });
    return html`<div class="bar">
      <bt-knob label="Cutoff" style="width: 140px" .param=${filterOf(stage)?.frequency} @input=${turn}></bt-knob>
    </div>`;
  },
  properties: { label: '"Cutoff"', param: "filter.frequency" },
});
