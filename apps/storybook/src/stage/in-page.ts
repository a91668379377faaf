import { Session } from "../audio/session.js";
import type { Values } from "../controls/controls.js";
import type { Launch, Rig } from "./instrument.js";

/** A rig that the catalogue's own code makes, in Tone's current context. */
export interface PageRig extends Rig {
  dispose(): void;
}

export type Build = (values: Values) => PageRig;

/** Runs a rig in a context of its own, in this page. A patch has a frame instead: see editor/patch-frame.ts. */
export function inPage(build: Build): Launch & { build: Build } {
  const launch: Launch = async (values, { audible }) => {
    const session = new Session(audible, values.sampleRate as number | undefined);
    let own: PageRig | undefined;
    const close = () => session.close(() => own?.dispose());
    try {
      if (audible) await session.start();
      const built = (own = session.run(() => build(values)));
      session.lead();
      const rig: Rig = {
        ...built,
        set: (changes) => session.run(() => built.set(changes)),
        load: (buffer) => session.run(() => built.load?.(buffer)),
        play: (event) => session.run(() => built.play?.(event)),
      };
      return { rig, output: session.output, limiter: session.limiter, close };
    } catch (error) {
      close();
      throw error;
    }
  };
  return Object.assign(launch, { build });
}
