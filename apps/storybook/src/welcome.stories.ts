import type { Meta } from "@storybook/web-components-vite";
import { Filter } from "buttertone";
import { html } from "lit";
import * as Tone from "tone";
import { smoothTo } from "./audio/smooth.js";
import type { Values } from "./controls/controls.js";
import { frequency, resonance, rolloff, source } from "./controls/filter-controls.js";
import { effectRig, type Effect } from "./stage/effect.js";
import { inPage, type PageRig } from "./stage/in-page.js";
import { story } from "./stage/story.js";
import { playThrough, program } from "./controls/to-code.js";
import "./welcome.css";

export default { title: "Welcome" } satisfies Meta;

const DOORS = [
  ["synth--synth", "Synth", "Play the ready-made patches on a front panel, or write your own."],
  ["rack--rack", "Rack", "Connect modules with cables, and copy the script."],
  [
    "patches-synths--acid-bassline",
    "Patches",
    "Acid, wobble, a vocoder, wind. Each is one short file to play and edit.",
  ],
  ["components-filter--playground", "Components", "Every node, with a control for every option."],
  [
    "elements-panel--synth-panel",
    "Elements",
    "A curve, an EQ editor, a knob, a keyboard and a scope for your own page.",
  ],
  ["lab--designer", "Designer", "Design a filter, see its phase and poles, and copy the code."],
  ["manual--tutorial", "Manual", "From a first patch to the maths. Every example opens in the editor."],
  ["lab-a-b--slope", "A/B", "Tone.Filter and ours, measured side by side on this page."],
];

const shapeOf = (values: Values) => ({ rolloff: Number(values.rolloff), Q: Number(values.Q) });

function build(initial: Values): PageRig {
  const effect: Effect<Filter, ReturnType<typeof shapeOf>> = {
    options: shapeOf,
    create: (shape) => new Filter({ frequency: 800, ...shape }),
    wire(filter, input, output) {
      const lfo = new Tone.LFO(Number(initial.rate), 200, 4000).connect(filter.frequency).start();
      input.chain(filter, output);
      return ({ rate }) => smoothTo(lfo.frequency, Number(rate));
    },
  };
  return effectRig(effect, initial);
}

export const Welcome = story({
  title: "Buttertone",
  blurb:
    "Filters, EQs and synths for Tone.js that do not crackle when you move a control. An existing app switches by changing one import. Press Play to hear an LFO sweep a filter.",
  controls: [
    frequency({ name: "rate", label: "LFO rate", min: 0.1, max: 20, value: 0.5 }),
    resonance({ max: 12, value: 3 }),
    rolloff(),
    source({ value: "sawtooth" }),
  ],
  takesFiles: true,
  launch: inPage(build),
  extras: () => html`
    <nav class="tiles doors" aria-label="The catalogue">
      ${DOORS.map(
        ([id, name, text]) =>
          html`<a class="card" href="./?path=/story/${id}" target="_top"
            ><h2>${name}</h2>
            <p class="quiet">${text}</p></a
          >`,
      )}
    </nav>
  `,
  code: (values) =>
    program(
      "Filter",
      "filter",
      shapeOf(values),
      `new Tone.LFO(${values.rate}, 200, 4000).connect(filter.frequency).start();\n${playThrough("filter", values.source)}`,
    ),
});
