import { isOffline, type Environment } from "./environment.js";
import { once } from "./once.js";
import { freeRenderedBuffer } from "./rendered-buffer.js";
import { deliver, workletScope, type Scope, type WorkletModule } from "./scope.js";
import { scriptScope } from "./script-scope.js";
import { warnOfFallback } from "./warn.js";

export interface Loading {
  /** Whether the module can be used; undefined until that is known. */
  loaded: boolean | undefined;
  /** Resolves when it is known, and never rejects. */
  done: Promise<void>;
  /** The module's processors in the worklet, once it is `loaded`. */
  worklet: Scope;
  /** The same on the main thread, if they can run there. */
  inScript(): Scope | undefined;
}

interface Modules {
  /** The site's own copy of every module. */
  hosted?: Promise<void>;
  byBuild: Map<string, Loading>;
}

/** A browser does not tell which modules a context has, so this remembers. */
const contexts = /* @__PURE__ */ new WeakMap<BaseAudioContext, Modules>();

/** A processor that is not registered cannot be made. This one ends at once. */
function isRegistered(environment: Environment, module: WorkletModule): boolean {
  try {
    deliver(workletScope(environment, module), { id: "", commands: [] });
    return true;
  } catch {
    return false;
  }
}

/** Goes to the browser's own context: Tone's wrapper reloads a module from a blob, which neither file: nor a CSP allows. */
async function addModule(environment: Environment, module: WorkletModule, modules: Modules): Promise<boolean> {
  const { native } = environment;
  const hasHosted = async () => {
    await modules.hosted?.catch(() => undefined);
    return isRegistered(environment, module);
  };
  if (!native.audioWorklet) {
    warnOfFallback("AudioWorklet needs a secure context", "Use https or localhost");
    return false;
  }
  if (!("AudioWorkletNode" in globalThis)) {
    warnOfFallback("AudioWorkletNode is not a global", "Assign that of your Web Audio library to globalThis");
    return false;
  }
  // The page may have added a hosted buttertone/worklet.js itself.
  if (modules.hosted ? await hasHosted() : isRegistered(environment, module)) return true;

  const type = "text/javascript";
  // Chromium refuses a blob to a page with no origin, such as one that was opened from a file.
  const url =
    globalThis.location?.protocol === "file:" || globalThis.origin === "null"
      ? `data:${type},${encodeURIComponent(module.source)}`
      : URL.createObjectURL(new Blob([module.source], { type }));
  const loaded = await native.audioWorklet.addModule(url).then(() => true, hasHosted);
  URL.revokeObjectURL(url);
  if (!loaded && native.state !== "closed") {
    warnOfFallback(
      "the Content Security Policy blocks the AudioWorklet",
      "Host buttertone/worklet.js and call preload(context, { url }), or add blob: to script-src",
    );
  }
  return loaded;
}

/** Starts to load a module, once for each context. With `hosted`, a load that has failed is tried again. */
export function load(environment: Environment, module: WorkletModule, hosted?: Promise<void>): Loading {
  if (isOffline(environment) && !contexts.has(environment.native)) freeRenderedBuffer(environment.native);
  const modules = contexts.get(environment.native) ?? { byBuild: new Map<string, Loading>() };
  contexts.set(environment.native, modules);
  if (hosted) {
    modules.hosted = hosted;
    modules.byBuild.forEach(({ loaded }, build) => loaded === false && modules.byBuild.delete(build));
  }
  const known = modules.byBuild.get(module.build);
  if (known) return known;

  const done = addModule(environment, module, modules).then((loaded) => void (loading.loaded = loaded));
  const loading: Loading = {
    loaded: environment.native.audioWorklet ? undefined : false,
    done,
    worklet: workletScope(environment, module),
    inScript: once(() => scriptScope(environment, module)),
  };
  modules.byBuild.set(module.build, loading);
  // Nodes that wait for `done` have asked before the render does, so they are made first.
  environment.beforeRendering(() => done);
  return loading;
}

/** Loads the site's copy of buttertone/worklet.js. Rejects if it is not there, or is of another release. */
export async function loadHosted(environment: Environment, module: WorkletModule, url: string): Promise<void> {
  const { native } = environment;
  const hosted = native.audioWorklet?.addModule(url);
  const verified = hosted?.then(
    () => isRegistered(environment, module),
    () => false,
  );
  await load(environment, module, hosted).done;
  if ((await verified) === false && native.state !== "closed") {
    throw new Error(`url must lead to this release's buttertone/worklet.js, where the page may load it; got "${url}"`);
  }
}
