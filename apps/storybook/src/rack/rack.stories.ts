import type { Meta } from "@storybook/web-components-vite";
import { html } from "lit";
import type { Values } from "../controls/controls.js";
import { inPage, type PageRig } from "../stage/in-page.js";
import { story } from "../stage/story.js";
import { keptAs } from "../storage/kept-work.js";
import { curvesOf } from "./curves.js";
import { Engine } from "./engine.js";
import { decode, pack, unpack } from "./packed.js";
import "./patch-rack.js";
import { PRESETS } from "./presets.js";
import { nameOf, rackOf, valuesOf } from "./rack.js";

// Shared links hold the id "rack--rack".
export default { title: "Rack" } satisfies Meta;

const COLOURS = "Pink cables carry notes, yellow ones sound, and blue ones move a Signal.";

function build(values: Values): PageRig {
  let rack = rackOf(values);
  const engine = new Engine(rack);
  return {
    curves: () =>
      rack.modules.flatMap((module) =>
        curvesOf(engine.nodes.get(module.id)).map(({ node }, i) => ({ node, label: i ? undefined : nameOf(module) })),
      ),
    nodes: engine.nodes,
    set: (changes) => engine.update((rack = rackOf(changes))),
    play: (event) => engine.play(event),
    load: (sound) => engine.load(sound),
    dispose: () => engine.dispose(),
  };
}

export const Rack = story({
  title: "Rack",
  blurb: matchMedia("(pointer: coarse)").matches
    ? `Press play, and tap two sockets in turn to connect them. ${COLOURS} Tap a module's title for its controls.`
    : `Press play, and drag from one socket to another, or click them in turn. ${COLOURS} From the keyboard, press Enter on each socket. Ctrl and the wheel zoom.`,
  controls: [],
  state: valuesOf(PRESETS["Ladder bass"]),
  keeper: keptAs({
    page: "rack",
    noun: "rack",
    write: (values) => pack(rackOf(values)),
    read: (work) => valuesOf(unpack(work)),
    link: { parameter: "rack", read: (link) => valuesOf(decode(link)) },
    presets: Object.values(PRESETS).map(valuesOf),
  }),
  lead: (values, stage) => html`<patch-rack .values=${values} .stage=${stage}></patch-rack>`,
  launch: inPage(build),
});
