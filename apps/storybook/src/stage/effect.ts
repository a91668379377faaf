import type { Curve, HasResponse } from "buttertone/ui";
import * as Tone from "tone";
import { afterFade, smoothTo } from "../audio/smooth.js";
import { Source, type SoundName } from "../audio/source.js";
import { nest, without, type Values } from "../controls/controls.js";
import type { PageRig } from "./in-page.js";

type Node = Tone.ToneAudioNode;

/** How to keep a node in step with a page's controls. */
export interface Effect<Made extends Node, Options> {
  /** The node's options, from all the values but `source`. Default: the values as they are. */
  options?(values: Values): Options;
  create(options: Options): Made;
  /** Connects the node between two gains. It may return what to do after each change. Default: in series. */
  wire?(node: Made, input: Tone.Gain, output: Tone.Gain): ((values: Values) => void) | undefined;
  /** The values that a node takes only when it is made. */
  fixed?: string[];
  /** Applies a change. Default: the node's `set`, with all the options. */
  update?(node: Made, options: Options): void;
  /** Default: the node's own response, which it must then have. */
  curves?(node: Made): Curve[];
}

export function optionsOf<Options>(effect: Pick<Effect<never, Options>, "options">, values: Values): Options {
  const own = without(values, "source");
  return effect.options ? effect.options(own) : (nest(own) as Options);
}

/** A source that plays on through a node, whatever happens to the node. */
export function effectRig<Made extends Node, Options extends object>(
  effect: Effect<Made, Options>,
  initial: Values,
): PageRig {
  const { create, fixed = [], update = (node, options) => node.set(options) } = effect;
  const { wire = (node, input, output) => void input.chain(node, output) } = effect;
  const { curves = (node) => [{ node: node as Made & HasResponse }] } = effect;
  const source = new Source();

  function insert(values: Values) {
    const node = create(optionsOf(effect, values));
    const [input, output] = [new Tone.Gain(), new Tone.Gain().toDestination()];
    source.output.connect(input);
    const follow = wire(node, input, output);
    follow?.(values);
    return { node, input, output, follow };
  }

  let values = initial;
  let inserted = insert(values);
  source.play(values.source as SoundName);
  return {
    curves: () => curves(inserted.node),
    load: (buffer) => source.play(buffer),
    set(changes) {
      const next = { ...values, ...changes };
      const { node, input, output, follow } = inserted;
      if (Object.keys(changes).some((name) => name.endsWith("channels") || fixed.includes(name))) {
        inserted = insert(next);
        smoothTo(output.gain, 0);
        afterFade(node.context, () => {
          if (!source.output.disposed) source.output.disconnect(input);
          for (const part of [input, node, output]) part.dispose();
        });
      } else {
        update(node, optionsOf(effect, next));
        follow?.(next);
      }
      if ("source" in changes) source.play(changes.source as SoundName);
      values = next;
    },
    dispose() {
      source.dispose();
      inserted.node.dispose();
    },
  };
}
