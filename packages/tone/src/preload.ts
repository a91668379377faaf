import { checkOptions, refuse } from "@buttertone/core/check";
import { EFFECT_MODULE, FILTER_MODULE, load, loadHosted, SYNTH_MODULE } from "@buttertone/web-audio/main-thread";
import { getContext, type BaseContext } from "tone";
import { checkContext } from "./options/checks.js";
import { environmentOf } from "./signal/environment.js";

/** The options of {@link preload}. */
export interface PreloadOptions {
  /** Where the site hosts its copy of `buttertone/worklet.js`, for a Content Security Policy that forbids `blob:` scripts. */
  url?: string | URL;
}

/**
 * Loads the AudioWorklet ahead of time, so that nodes that you create afterwards use it from the start. Without this,
 * the first node loads it, and a fallback plays in the meantime.
 *
 * @param context - Default: Tone's current context.
 * @returns A promise that rejects only if `url` does not lead to this release's `worklet.js`.
 * @example
 * ```ts
 * import * as Tone from "tone";
 * import { Filter, preload } from "buttertone";
 *
 * await preload();
 * new Tone.Noise().connect(new Filter(400).toDestination()).start();
 * ```
 */
export function preload(context?: BaseContext): Promise<void>;
/** Loads a hosted copy of the worklet. Call it before the context's first node is made. */
export function preload(context: BaseContext | undefined, options: PreloadOptions): Promise<void>;
export async function preload(context: BaseContext = getContext(), options: PreloadOptions = {}): Promise<void> {
  const environment = environmentOf(checkContext(context));
  const { url } = checkOptions(options, ["url"]);
  if (url !== undefined && typeof url !== "string" && !(url instanceof URL)) refuse("url", url, "a string or a URL");
  const filters =
    url === undefined ? load(environment, FILTER_MODULE).done : loadHosted(environment, FILTER_MODULE, String(url));
  await Promise.all([filters, load(environment, EFFECT_MODULE).done, load(environment, SYNTH_MODULE).done]);
}
