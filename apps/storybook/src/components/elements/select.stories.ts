import type { Meta } from "@storybook/web-components-vite";
import { html } from "lit";
import type { Value } from "../../controls/controls.js";
import { family } from "../../controls/filter-controls.js";
import { FILTER_CONTROLS, filterOf, filterStory } from "./filter-page.js";

export default { title: "Elements/bt-select", component: "bt-select", tags: ["autodocs"] } satisfies Meta;

export const Playground = filterStory("bt-select", {
  blurb:
    "A menu for any option of a node. It knows the choices, and follows the Family control below, since both set one option.",
  controls: [family({ value: "ladder" }), ...FILTER_CONTROLS],
  screen: (_, stage) => {
    const choose = ({ detail }: CustomEvent<{ value: Value }>) => stage.adjust({ family: detail.value });
    return html`<div class="bar">
      <bt-select option="family" .node=${filterOf(stage)} @input=${choose}></bt-select>
    </div>`;
  },
  properties: { node: "filter", option: '"family"' },
});
