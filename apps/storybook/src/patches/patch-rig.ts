/** A patch as a rig: the page's own, or one that the visitor has edited. */
import { Filter } from "buttertone";
import type { Playable } from "buttertone/rx";
import { Subscription } from "rxjs";
import * as Tone from "tone";
import { filterCurve, type Curve } from "../audio/curves.js";
import { takeOver } from "../audio/keys.js";
import type { Control, Values } from "../stage/controls.js";
import type { Instrument, Rig } from "../stage/instrument.js";
import type { Patch } from "./patch.js";

/** A control with what it does to a patch's exports. */
type Knob<Exports> = Control & { turn(patch: Exports, value: number): unknown };

/** What a page knows of its patch. */
export interface PatchParts<Exports> {
  /** Their values are those that the patch starts with. */
  knobs: Knob<Exports>[];
  /** Default: those of the Filters that it names. */
  curves?(patch: Exports): () => Curve[];
  /** What the page's keyboard plays. */
  keys?(patch: Exports): Playable;
}

function free(exported: unknown): void {
  if (exported instanceof Element) exported.remove();
  else if (exported instanceof Tone.ToneAudioNode && !exported.disposed) exported.dispose();
}

/** An edited patch may no longer have the parts that its page knows by name. */
function unlessGone<T>(use: () => T, otherwise: () => T): T {
  try {
    return use();
  } catch {
    return otherwise();
  }
}

const filtersIn = (exports: object) => () =>
  Object.values(exports).flatMap((part) => (part instanceof Filter ? [filterCurve(part)] : []));

function rigOf<Exports extends object>(
  parts: PatchParts<Exports>,
  exports: Exports,
  values: Values,
  edited: boolean,
): Rig {
  const { knobs, curves = filtersIn, keys } = parts;
  const tolerate = <T>(use: () => T, otherwise: () => T) => (edited ? unlessGone(use, otherwise) : use());
  for (const { name, value, turn } of knobs) {
    if (values[name] !== value)
      tolerate(
        () => turn(exports, values[name] as number),
        () => undefined,
      );
  }
  const draw = tolerate(
    () => curves(exports),
    () => filtersIn(exports),
  );
  return {
    set(changes) {
      for (const { name, label, turn } of knobs.filter((knob) => knob.name in changes)) {
        const gone = () => {
          throw new Error(`${label} turns a part that the edited code no longer has.`);
        };
        tolerate(() => turn(exports, changes[name] as number), gone);
      }
    },
    curves: () => tolerate(draw, filtersIn(exports)),
    play: tolerate(
      () => keys && takeOver(keys(exports)),
      () => undefined,
    ),
    // Closing the context frees the rest. Disposing of these ends the streams that drive them.
    dispose: () => Object.values(exports).forEach(free),
  };
}

export function buildOriginal<Exports extends object>(parts: PatchParts<Exports>, patch: Patch): Instrument["build"] {
  return (values) => rigOf(parts, patch.run(new Subscription()) as Exports, values, false);
}

/** The visitor's code runs only to be heard. A page that is stopped shows the curves that it last had. */
export function buildEdited<Exports extends object>(parts: PatchParts<Exports>, patch: Patch): Instrument["build"] {
  let curves: Curve[] = [];
  return (initial) => {
    const life = new Subscription();
    let values = initial;
    let rig: Rig | undefined;
    const begin = (exports: unknown) => void (exports && (rig = rigOf(parts, exports as Exports, values, true)));
    try {
      const result = Tone.getContext().isOffline ? undefined : patch.run(life);
      if (result instanceof Promise) void result.then(begin);
      else begin(result);
    } catch (error) {
      life.unsubscribe();
      throw error;
    }
    return {
      curves: () => (curves = rig?.curves() ?? curves),
      play: (event) => rig?.play?.(event),
      set(changes) {
        rig?.set(changes);
        values = { ...values, ...changes };
      },
      dispose() {
        life.unsubscribe();
        rig?.dispose();
      },
    };
  };
}
