import type * as Tone from "tone";
import type { Curve } from "../audio/curves.js";
import { Source, type SoundName } from "../audio/source.js";
import { nest, type Values } from "./controls.js";
import type { Rig } from "./instrument.js";

/** How to keep a node in step with a page's controls. */
export interface Effect<Node extends Tone.ToneAudioNode, Options> {
  /** The node's options, from all the values but `source`. Default: the values as they are. */
  options?(values: Values): Options;
  /** Makes the node, and wires it from `input` to the destination. */
  create(options: Options, input: Tone.Gain): Node;
  /** The values that a node takes only when it is made. */
  fixed?: string[];
  /** Applies a change. Default: the node's `set`, with all the options. */
  update?(node: Node, options: Options): void;
  curves(node: Node): Curve[];
}

export function optionsOf<Options>(effect: Pick<Effect<never, Options>, "options">, values: Values): Options {
  const own = Object.fromEntries(Object.entries(values).filter(([name]) => name !== "source"));
  return effect.options ? effect.options(own) : (nest(own) as Options);
}

/** A source that plays on through a node, whatever happens to the node. */
export function effectRig<Node extends Tone.ToneAudioNode, Options extends object>(
  effect: Effect<Node, Options>,
  initial: Values,
): Rig {
  const { create, curves, fixed = [], update = (node, options) => node.set(options) } = effect;
  const source = new Source();
  let values = initial;
  let node = create(optionsOf(effect, values), source.output);
  source.play(values.source as SoundName);
  return {
    curves: () => curves(node),
    load: (buffer) => source.play(buffer),
    set(changes) {
      const options = optionsOf(effect, { ...values, ...changes });
      const isFixed = (name: string) => name.endsWith("channels") || fixed.includes(name);
      if (Object.keys(changes).some(isFixed)) {
        const old = node;
        node = create(options, source.output);
        source.output.disconnect(old);
        old.dispose();
      } else {
        update(node, options);
      }
      if ("source" in changes) source.play(changes.source as SoundName);
      values = { ...values, ...changes };
    },
    dispose() {
      source.dispose();
      node.dispose();
    },
  };
}

/** Wires a node that has one input and one output. */
export function inline<Node extends Tone.ToneAudioNode>(node: Node, input: Tone.Gain): Node {
  input.connect(node.toDestination());
  return node;
}
