import type { StoryObj } from "@storybook/web-components-vite";
import { Filter } from "buttertone";
import type { Playable } from "buttertone/rx";
import { html } from "lit";
import { Subscription } from "rxjs";
import * as Tone from "tone";
import { filterCurve, type Curve } from "../audio/curves.js";
import { takeOver } from "../audio/keys.js";
import "../editor/patch-editor.js";
import type { Control, Values } from "../stage/controls.js";
import type { Instrument } from "../stage/instrument.js";
import { story } from "../stage/story.js";
import type { Patch } from "./patch.js";

/** A control with what it does to a patch's exports. */
type Knob<Exports> = Control & { turn(patch: Exports, value: number): unknown };

interface PatchPage<Exports> extends Pick<Instrument, "title" | "blurb" | "pointer" | "extras"> {
  patch: Patch;
  /** Their values are those that the patch starts with. */
  knobs: Knob<Exports>[];
  curves(patch: Exports): () => Curve[];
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

function builder<Exports extends object>(page: PatchPage<Exports>, patch: Patch): Instrument["build"] {
  const { knobs, curves, keys } = page;
  const edited = patch !== page.patch;
  return (values) => {
    const life = new Subscription();
    let exports: Exports;
    try {
      exports = patch.run(life) as Exports;
    } catch (error) {
      life.unsubscribe();
      throw error;
    }
    const tolerate = <T>(use: () => T, otherwise: () => T) => (edited ? unlessGone(use, otherwise) : use());
    const set = (changes: Values) => {
      for (const { name, label, turn } of knobs.filter((knob) => knob.name in changes)) {
        const gone = () => {
          throw new Error(`${label} turns a part that the edited code no longer has.`);
        };
        tolerate(() => turn(exports, changes[name] as number), gone);
      }
    };
    for (const { name, value } of knobs) if (values[name] !== value) set({ [name]: values[name] });
    const anyFilters = () =>
      Object.values(exports).flatMap((part) => (part instanceof Filter ? [filterCurve(part)] : []));
    const draw = tolerate(
      () => curves(exports),
      () => anyFilters,
    );
    return {
      set,
      curves: () => tolerate(draw, anyFilters),
      play: tolerate(
        () => keys && takeOver(keys(exports)),
        () => undefined,
      ),
      // Closing the context frees the rest. Disposing of these ends the streams that drive them.
      dispose() {
        life.unsubscribe();
        Object.values(exports).forEach(free);
      },
    };
  };
}

/** A patch's file as a page: the code shown is the code that runs. */
export function patchStory<Exports extends object>(page: PatchPage<Exports>): StoryObj {
  const { title, blurb, pointer, patch, knobs, keys, extras } = page;
  return story({
    title,
    blurb,
    pointer,
    controls: knobs,
    hasKeys: keys !== undefined,
    build: builder(page, patch),
    extras: (values, stage) =>
      html`${extras?.(values, stage)}
        <patch-editor
          class="card"
          heading=${title}
          .original=${patch}
          .play=${(next: Patch, start: boolean) => stage.rebuild(builder(page, next), start)}
        ></patch-editor>`,
  });
}
