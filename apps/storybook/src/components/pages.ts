/** What the components' pages have in common. */
import type * as Tone from "tone";
import type { Control } from "../controls/controls.js";
import { controlsFor, type Settings } from "../controls/described.js";
import { source } from "../controls/filter-controls.js";
import { SPLITS } from "../controls/settings.js";
import { playThrough, program } from "../controls/to-code.js";
import { effectRig, optionsOf, type Effect } from "../stage/effect.js";
import { inPage } from "../stage/in-page.js";
import type { Instrument } from "../stage/instrument.js";
import { storyWithArgs } from "../stage/story.js";

/** The parameters that put a text at the top of a component's docs page. */
export const about = (component: string) => ({ docs: { description: { component } } });

/** The options that every kind of crossover has, apart from its channels. */
export const SPLIT_OPTIONS = { Q: { value: 1, help: "The bands sum flat only at 1" }, smoothing: 0.01 };

/** The controls of a node with a low, a mid and a high band. */
export const threeBandControls = (node: string, shown: Settings = {}) =>
  controlsFor(node, { ...shown, ...SPLITS, rolloff: -24 }, { ...SPLIT_OPTIONS, family: "linkwitz-riley" });

interface EffectPage<Made extends Tone.ToneAudioNode, Options> extends Omit<Partial<Instrument>, "controls"> {
  /** The name of its class. */
  title: string;
  blurb: string;
  controls: Control[];
  /** What the code calls the node. */
  variable: string;
  effect?: Partial<Effect<Made, Options>>;
  /** The code after the node has been made. Default: the source plays through it. */
  use?: Instrument["code"];
  /** The other nodes of ours that it needs. */
  imports?: string[];
}

/** The page of a node that a source plays through. It gets a choice of sources, unless it has one. */
export function effectStory<Made extends Tone.ToneAudioNode, Options extends object>(
  Node: new (options: Options) => Made,
  { variable, effect: own, use = (values) => playThrough(variable, values.source), ...page }: EffectPage<Made, Options>,
) {
  const effect = { create: (options: Options) => new Node(options), ...own };
  return storyWithArgs({
    takesFiles: true,
    launch: inPage((values) => effectRig(effect, values)),
    code: (values) => program(page.title, variable, optionsOf(effect, values), use(values), page.imports),
    ...page,
    controls: page.controls.some(({ name }) => name === "source") ? page.controls : [...page.controls, source()],
  });
}
