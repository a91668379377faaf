/** How to reach Web Audio. A library that wraps the browser's context, as Tone does, supplies its own. */
export interface Environment {
  /** Makes the nodes that users connect to. */
  context: BaseAudioContext;
  /** The browser's own context behind it. */
  native: BaseAudioContext;
  createWorkletNode(name: string, options: AudioWorkletNodeOptions): AudioWorkletNode;
  /** Runs a task before an offline context renders any further, which may be at once. */
  beforeRendering(task: () => unknown): void;
}

/** Its worklet nodes are the browser's own, even in a wrapper. */
export function plainEnvironment(context: BaseAudioContext): Environment {
  const native = nativeContextOf(context);
  return {
    context,
    native,
    createWorkletNode: (name, options) => new AudioWorkletNode(native, name, options),
    beforeRendering: (task) => void task(),
  };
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
