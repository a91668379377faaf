import type { Meta } from "@storybook/web-components-vite";
import { PeakLimiter, type PeakLimiterOptions } from "buttertone";
import { html } from "lit";
import * as Tone from "tone";
import { responseFrom } from "../audio/curves.js";
import { smoothTo } from "../audio/smooth.js";
import { createSwitch } from "../audio/switch.js";
import { soundCode } from "../audio/source.js";
import { without, type Values } from "../controls/controls.js";
import { channels, source } from "../controls/filter-controls.js";
import { controlsFor } from "../controls/described.js";
import { LIMITER } from "../controls/settings.js";
import { playThrough, program } from "../controls/to-code.js";
import { effectRig, type Effect } from "../stage/effect.js";
import { inPage, type PageRig } from "../stage/in-page.js";
import { storyWithArgs } from "../stage/story.js";
import { tilesView } from "../ui/tiles.js";
import { about } from "./pages.js";

export default {
  title: "Components/PeakLimiter",
  tags: ["autodocs"],
  parameters: about(
    "`new PeakLimiter(ceiling)` or `new PeakLimiter(options)`: a look-ahead limiter, whose output never exceeds `ceiling`. `ceiling`, `gain` and `release` are Signals. `reduction` tells how hard it is working, and `latency` how late its output is.",
  ),
} satisfies Meta;

const SIDES = ["PeakLimiter", "Tone.Limiter"];

const optionsOf = (values: Values) => without(values, "listen", "source") as Partial<PeakLimiterOptions>;

/** Both limiters get the same sound at the same gain, and `listen` crossfades between them. */
function sideBySide(initial: Values): PageRig {
  const nodes = new Map<string, PeakLimiter | Tone.Limiter>();
  const effect: Effect<PeakLimiter, Partial<PeakLimiterOptions>> = {
    options: optionsOf,
    create: (options) => new PeakLimiter(options),
    wire(ours, input, output) {
      const [boost, theirs] = [new Tone.Volume(ours.gain.value), new Tone.Limiter(ours.ceiling.value)];
      const { hear } = createSwitch([ours, theirs], output);
      input.connect(ours).chain(boost, theirs);
      nodes.set(SIDES[0], ours).set(SIDES[1], theirs);
      return ({ listen, gain, ceiling }) => {
        smoothTo(boost.volume, Number(gain));
        smoothTo(theirs.threshold, Number(ceiling));
        hear((i) => SIDES[i] === listen);
      };
    },
    curves: () =>
      SIDES.map((label) => ({
        label,
        node: responseFrom((hz) => hz.fill(Tone.dbToGain(nodes.get(label)?.reduction ?? 0))),
      })),
  };
  return { ...effectRig(effect, initial), nodes };
}

function tonesCode({ gain, ceiling, source: sound }: Values): string {
  return `import * as Tone from "tone";

const limiter = new Tone.Limiter(${ceiling}).toDestination();
const boost = new Tone.Volume(${gain}).connect(limiter);

${soundCode(sound, "boost")}

addEventListener("click", Tone.start);
`;
}

export const Playground = storyWithArgs({
  title: "PeakLimiter",
  blurb:
    "No peak gets past the ceiling. Tone's Limiter gets the same sound: switch between them, and compare their meters. The lines show how far each turns the sound down.",
  range: [-36, 12],
  controls: [
    {
      name: "listen",
      label: "Listen to",
      help: "Not an option: the one that is heard",
      options: SIDES,
      value: SIDES[0],
    },
    ...controlsFor("PeakLimiter", LIMITER),
    channels(),
    source(),
  ],
  takesFiles: true,
  launch: inPage(sideBySide),
  extras: (_, { run }) =>
    tilesView("What each limiter gives", SIDES, (i) => {
      const node = run?.output && run.rig.nodes?.get(SIDES[i]);
      return html`<bt-scope style="height: 150px; margin-top: 8px" .node=${node} .duration=${0.1}></bt-scope>`;
    }),
  code: (values) =>
    values.listen === SIDES[0]
      ? program("PeakLimiter", "limiter", optionsOf(values), playThrough("limiter", values.source))
      : tonesCode(values),
});
