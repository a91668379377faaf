import { getContext, type BaseContext } from "tone";
import { WORKLET_SOURCE } from "../generated/worklet.js";
import { checkContext } from "../options/checks.js";

type RawContext = BaseContext["rawContext"];

const loads = /* @__PURE__ */ new WeakMap<RawContext, Promise<void>>();
const loaded = /* @__PURE__ */ new WeakSet<RawContext>();

/**
 * Goes around Tone's `addAudioWorkletModule`, which up to 15.1.22 loads only the first module it is
 * given, so that using it would silence Tone's BitCrusher or us.
 */
async function addModule(raw: RawContext): Promise<void> {
  if (!raw.audioWorklet) {
    throw new Error(
      "Buttertone needs AudioWorklet, which browsers offer only in a secure context. " +
        "Serve this page over https, or open it from localhost.",
    );
  }
  const url = URL.createObjectURL(new Blob([WORKLET_SOURCE], { type: "text/javascript" }));
  try {
    await raw.audioWorklet.addModule(url);
    loaded.add(raw);
  } catch (cause) {
    // The browser's own error is an AbortError that names nothing.
    const message =
      raw.state === "closed"
        ? "Buttertone could not load its AudioWorklet because the audio context is closed. Use a new context."
        : "Buttertone could not load its AudioWorklet, most likely because the page's Content Security Policy (CSP) " +
          "blocks blob: URLs. Add blob: to both script-src and connect-src.";
    throw new Error(message, { cause });
  } finally {
    URL.revokeObjectURL(url);
  }
}

/**
 * Makes an offline render wait for the worklet. Tone waits only for modules that it loaded itself,
 * and only before its clock runs, which is too early for a node made in a Transport callback.
 */
function holdRendering(raw: RawContext, load: Promise<void>): void {
  if (!("startRendering" in raw)) return;
  const start = raw.startRendering.bind(raw);
  raw.startRendering = async () => {
    // This await comes after those of the nodes that are waiting, so they are made first.
    await load;
    return start();
  };
}

export function isLoaded(context: BaseContext): boolean {
  return loaded.has(context.rawContext);
}

/** One promise for each context. */
export function load({ rawContext }: BaseContext): Promise<void> {
  let loading = loads.get(rawContext);
  if (!loading) {
    loading = addModule(rawContext);
    loads.set(rawContext, loading);
    holdRendering(rawContext, loading);
  }
  return loading;
}

/**
 * Loads the worklet into a context, so that nodes made afterwards sound from their first moment.
 * Without it a node loads the worklet itself, and is silent until its `ready` resolves.
 *
 * @param context - Default: Tone's current context.
 * @returns A promise that rejects, naming the cause and the cure, on an insecure page or under a CSP that blocks the worklet.
 * @example
 * ```ts
 * import * as Tone from "tone";
 * import { Filter, preload } from "buttertone";
 *
 * await preload();
 * new Tone.Noise().connect(new Filter(400).toDestination()).start();
 * ```
 */
export async function preload(context: BaseContext = getContext()): Promise<void> {
  await load(checkContext(context));
}
