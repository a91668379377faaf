/** How to reach Web Audio. A library that wraps the browser's context, as Tone does, supplies its own. */
export interface Environment {
  /** Makes the nodes that users connect to. */
  context: BaseAudioContext;
  /** The browser's own context behind it. */
  native: BaseAudioContext;
  /** Runs a task before an offline context renders any further, which may be at once. */
  beforeRendering(task: () => unknown): void;
}

export function plainEnvironment(context: BaseAudioContext): Environment {
  return { context, native: nativeContextOf(context), beforeRendering: (task) => void task() };
}

/** The browser's own context, if this is a standardized-audio-context wrapper around one, as Tone's is. */
export function nativeContextOf(context: BaseAudioContext): BaseAudioContext {
  return Reflect.get(context, "_nativeContext") ?? context;
}

export function nativeNodeOf(node: AudioNode): AudioNode {
  return Reflect.get(node, "_nativeAudioNode") ?? node;
}

export function isOffline({ native }: Environment): boolean {
  return "startRendering" in native;
}
