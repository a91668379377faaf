import type { StoryObj } from "@storybook/web-components-vite";
import * as Tone from "tone";
import type { Curve } from "../audio/curves.js";
import type { Control, Values } from "../stage/controls.js";
import type { Instrument } from "../stage/instrument.js";
import { story } from "../stage/story.js";

/** A control with what it does to a patch's exports. */
type Knob<Exports> = Control & { turn(patch: Exports, value: number): unknown };

interface PatchPage<Exports> extends Pick<Instrument, "title" | "blurb" | "pointer" | "extras"> {
  patch: { source: string; run(): unknown };
  /** Their values are those that the patch starts with. */
  knobs: Knob<Exports>[];
  curves(patch: Exports): () => Curve[];
}

function free(exported: unknown): void {
  if (exported instanceof Element) exported.remove();
  else if (exported instanceof Tone.ToneAudioNode) exported.dispose();
}

/** A patch's file as a page: the code shown is the code that runs. */
export function patchStory<Exports extends object>({ patch, knobs, curves, ...page }: PatchPage<Exports>): StoryObj {
  return story({
    ...page,
    controls: knobs,
    code: () => patch.source,
    build(values) {
      const exports = patch.run() as Exports;
      const set = (changes: Values) => {
        for (const knob of knobs) if (knob.name in changes) knob.turn(exports, changes[knob.name] as number);
      };
      for (const { name, value } of knobs) if (values[name] !== value) set({ [name]: values[name] });
      // Closing the context frees the rest. Disposing of these ends the streams that drive them.
      return { set, curves: curves(exports), dispose: () => Object.values(exports).forEach(free) };
    },
  });
}
