/**
 * Chromium never collects an offline context that has loaded a worklet, nor the buffer that it rendered. So its
 * user gets a copy, which can be collected, and the original is emptied.
 */
function moved(rendered: AudioBuffer, context: BaseAudioContext): AudioBuffer {
  const copy = context.createBuffer(rendered.numberOfChannels, rendered.length, rendered.sampleRate);
  for (let channel = 0; channel < copy.numberOfChannels; channel++) {
    const samples = rendered.getChannelData(channel);
    copy.copyToChannel(samples, channel);
    structuredClone(samples.buffer, { transfer: [samples.buffer] });
  }
  return copy;
}

/** Marks a context for any second copy of the package, which would otherwise empty the user's buffer too. */
const FREED = /* @__PURE__ */ Symbol.for("buttertone.freed");

export function freeRenderedBuffer(context: BaseAudioContext): void {
  if (!/Chrome/.test(globalThis.navigator?.userAgent) || FREED in context) return;
  Reflect.set(context, FREED, true);
  const offline = context as OfflineAudioContext;
  const start = offline.startRendering.bind(offline);
  offline.startRendering = () => {
    let copy: WeakRef<AudioBuffer> | undefined;
    // The promise and the "complete" event give the same buffer, in either order.
    const copyOf = (rendered: AudioBuffer) => {
      const buffer = copy?.deref() ?? moved(rendered, context);
      copy = new WeakRef(buffer);
      return buffer;
    };
    const replace = (event: OfflineAudioCompletionEvent) =>
      Object.defineProperty(event, "renderedBuffer", { value: copyOf(event.renderedBuffer) });
    offline.addEventListener("complete", replace, { capture: true, once: true });
    return start().then(copyOf);
  };
}
