/** How to reach Web Audio. A library that wraps the browser's context, as Tone does, supplies its own. */
export interface Environment {
  /** Makes the nodes that users connect to. */
  context: BaseAudioContext;
  /** The browser's own context behind it. */
  native: BaseAudioContext;
  /** The browser's own node behind one of `context`. */
  unwrap(node: AudioNode): AudioNode;
  createWorkletNode(name: string, options: AudioWorkletNodeOptions): AudioWorkletNode;
  /** Runs a task before an offline context renders any further, which may be at once. */
  beforeRendering(task: () => unknown): void;
}

export function nativeEnvironment(context: BaseAudioContext): Environment {
  return {
    context,
    native: context,
    unwrap: (node) => node,
    createWorkletNode: (name, options) => new AudioWorkletNode(context, name, options),
    beforeRendering: (task) => void task(),
  };
}

export function isOffline({ native }: Environment): boolean {
  return "startRendering" in native;
}
