import type { Meta } from "@storybook/web-components-vite";
import { html } from "lit";
import * as Tone from "tone";
import type { Values } from "../stage/controls.js";
import type { Rig } from "../stage/instrument.js";
import { story } from "../stage/story.js";
import { Engine } from "./engine.js";
import { decode } from "./link.js";
import { drawTraces } from "./module-view.js";
import "./patch-rack.js";
import { PRESETS } from "./presets.js";
import { moduleOf, nameOf, rackOf } from "./rack.js";
import { curvesOf, curveTrace, scopeTrace } from "./traces.js";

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
        const curves = curvesOf(node);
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
    "Press play, and drag from one socket to another. Pink cables carry notes, yellow ones sound, and blue ones move a Signal. From the keyboard, press Enter on each socket.",
  controls: [],
  state: { rack: JSON.stringify(PRESETS["Ladder bass"]) },
  restore(): Values {
    const link = new URLSearchParams(location.search).get("rack");
    return link === null ? {} : { rack: JSON.stringify(decode(link)) };
  },
  lead: (values, { adjust, sound }) =>
    html`<patch-rack .values=${values} .adjust=${adjust} .sound=${sound}></patch-rack>`,
  drawTraces,
  takesFiles: true,
  hasKeys: true,
  build,
});
