import type { Meta } from "@storybook/web-components-vite";
import { Filter } from "buttertone";
import { html } from "lit";
import type { Values } from "../../controls/controls.js";
import { source } from "../../controls/filter-controls.js";
import { toCode } from "../../controls/to-code.js";
import { filterOf, filterStory } from "./filter-page.js";

export default { title: "Elements/bt-panel", component: "bt-panel", tags: ["autodocs"] } satisfies Meta;

const PRESETS = {
  Ladder: { family: "ladder", rolloff: -24, frequency: 800, Q: 6 },
  Telephone: { family: "butterworth", type: "bandpass", frequency: 1200, Q: 1 },
  Steep: { family: "elliptic", rolloff: -48, frequency: 1500, Q: 1 },
};

export const Playground = filterStory("bt-panel", {
  blurb:
    "A whole front panel for any node, with presets, undo and MIDI learn. This one is on a Filter. Change its family, and other knobs appear.",
  controls: [source({ value: "sawtooth" })],
  state: PRESETS.Ladder,
  screen: (values, stage) => {
    const filter = filterOf(stage);
    const follow = () => {
      const isWanted = ([name, value]: [string, unknown]) =>
        name in values || value !== Reflect.get(Filter.getDefaults(), name);
      stage.adjust(Object.fromEntries(Object.entries(filter?.get() ?? {}).filter(isWanted)) as Values);
    };
    return html`<bt-panel .node=${filter} .presets=${PRESETS} @change=${follow}></bt-panel>`;
  },
  properties: { node: "filter", presets: toCode(PRESETS) },
});
