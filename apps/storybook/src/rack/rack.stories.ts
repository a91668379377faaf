import type { Meta } from "@storybook/web-components-vite";
import { html } from "lit";
import * as Tone from "tone";
import type { Values } from "../stage/controls.js";
import type { Rig } from "../stage/instrument.js";
import { story } from "../stage/story.js";
import { Engine } from "./engine.js";
import { decode } from "./link.js";
import { drawTraces } from "./module-view.js";
import { pack, unpack } from "./packed.js";
import "./patch-rack.js";
import { PRESETS } from "./presets.js";
import { moduleOf, nameOf, rackOf, valuesOf } from "./rack.js";
import { curveTrace, scopeTrace } from "./traces.js";

// Shared links hold the id "rack--rack".
export default { title: "Rack" } satisfies Meta;

function build(values: Values): Rig {
  let rack = rackOf(values);
  const engine = new Engine(rack);
  let traces: Record<string, number[][]> = {};
  return {
    curves() {
      traces = {};
      return [...engine.nodes].flatMap(([id, node]) => {
        const curves = engine.curves.get(id)?.() ?? [];
        traces[id] = node instanceof Tone.Waveform ? [scopeTrace(node)] : curves.map(curveTrace);
        return curves.map(({ levels }, i) => ({ levels, label: i ? undefined : nameOf(moduleOf(rack, id)) }));
      });
    },
    traces: () => traces,
    set: (changes) => engine.update((rack = rackOf(changes))),
    play: (event) => engine.play(event),
    load: (sound) => engine.load(sound),
    dispose: () => engine.dispose(),
  };
}

export const Rack = story({
  title: "Rack",
  blurb:
    "Press play, and drag from one socket to another, or tap them in turn. Pink cables carry notes, yellow ones sound, and blue ones move a Signal. From the keyboard, press Enter on each socket.",
  controls: [],
  state: valuesOf(PRESETS["Ladder bass"]),
  keeping: {
    page: "rack",
    noun: "rack",
    write: (values) => pack(rackOf(values)),
    read: (work) => valuesOf(unpack(work)),
    link: { parameter: "rack", read: (link) => valuesOf(decode(link)) },
    presets: Object.values(PRESETS).map(valuesOf),
  },
  lead: (values, stage) => html`<patch-rack .values=${values} .stage=${stage}></patch-rack>`,
  drawTraces,
  takesFiles: true,
  hasKeys: true,
  build,
});
