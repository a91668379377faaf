/**
 * The script of a patch's frame, in the catalogue and in a downloaded page. It is bundled with the libraries, and its
 * exports are the frame's global `PatchRuntime`.
 */
import { closeSpeakers, connectThrough, output, resume } from "./speakers.js";

import * as Buttertone from "buttertone";
import * as Tone from "tone";
import { createLimiter } from "../../audio/limiter.js";
import { nativeNodeOf } from "../../audio/native.js";
import { SAMPLE_RATE } from "../../audio/sample-rate.js";
import { GLIDE_SECONDS } from "../../audio/smooth.js";
import { steadyTransport } from "../../audio/steady-transport.js";
import { faultOf, listen, type FaultListeners } from "./faults.js";
import { watchLoop } from "./loop-watch.js";
import type { Hooks } from "./module-text.js";
import { announceLoad, provideButton, provideElements, provideLibraries, runScripts } from "./plain-page.js";
import { readPatch } from "./read-patch.js";
import { showRendered } from "./rendered.js";

export * from "./nodes.js";
export { output, Tone };

/** What the output has gone through, once the audio has started. */
export let limiter: Buttertone.PeakLimiter | undefined;

export interface Listeners extends FaultListeners {
  /** Is given the patch's top-level variables once its last line has run. */
  finish?(variables: Record<string, unknown>): void;
}

/** A patch that awaits something counts as started after this long. */
const START_MS = 50;
const RESUME_MS = 1000;

const wait = (ms: number) => new Promise<void>((resolve) => setTimeout(resolve, ms));

async function startAudio({ print }: Listeners): Promise<void> {
  Tone.getContext().lookAhead = 0.08;
  addEventListener("click", () => void resume());
  await Promise.all([Promise.race([resume(), wait(RESUME_MS)]), Buttertone.preload()]);
  limiter = createLimiter(Tone.getContext());
  connectThrough(nativeNodeOf(limiter.input), nativeNodeOf(limiter.output));
  if (output.context.state !== "running") print?.("If you hear nothing, click in the patch's page to allow sound.");
}

/** `begun` resolves when a module starts. `variables` are those at the top level, and the globals that the patch has made. */
function provideHooks(): { begun: Promise<void>; variables(): Record<string, unknown> } {
  const readers: (() => object)[] = [];
  const begun = new Promise<void>((resolve) => {
    const patchHooks: Hooks = {
      begin(assigned) {
        for (const name of assigned) if (!(name in window)) Reflect.set(window, name, undefined);
        resolve();
      },
      watchLoop,
      show: showRendered,
      expose: (read) => readers.push(read),
    };
    Object.assign(window, { patchHooks });
  });
  const given = new Set(Object.keys(window));
  const globals = () =>
    Object.keys(window).flatMap((name) => (given.has(name) ? [] : { [name]: Reflect.get(window, name) }));
  return { begun, variables: () => Object.assign({}, ...globals(), ...readers.map((read) => read())) };
}

async function load(source: string): Promise<void> {
  const { page, scripts } = readPatch(source);
  if (page) provideElements(page);
  else provideButton(source);
  await runScripts(scripts);
}

/**
 * Runs a patch, once. It resolves when the patch has started, or has failed to.
 *
 * @param silentSeconds - Builds it in an offline context of this length, and not in the live one.
 */
export async function run(source: string, listeners: Listeners, silentSeconds?: number): Promise<void> {
  listen(listeners);
  provideLibraries();
  if (silentSeconds) Tone.setContext(new Tone.OfflineContext(2, silentSeconds, SAMPLE_RATE));
  await (silentSeconds ? closeSpeakers() : startAudio(listeners));
  steadyTransport(Tone.getContext());

  const { begun, variables } = provideHooks();
  const ran = load(source).catch((error) => listeners.fail(faultOf(error)));
  await Promise.race([ran, begun.then(() => wait(START_MS))]);
  announceLoad();
  void ran.then(() => listeners.finish?.(variables()));
}

/** Fades out, and resolves when the frame can be removed. */
export async function close(): Promise<void> {
  if (output.context.state === "closed") return;
  output.gain.setTargetAtTime(0, output.context.currentTime, GLIDE_SECONDS / 12);
  await wait(1000 * GLIDE_SECONDS);
  await closeSpeakers();
}
