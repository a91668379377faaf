/**
 * Makes each offline render in WebKit wait until its worklet processors have been constructed.
 *
 * After WebKit has constructed a processor, its main thread briefly locks the graph. If the first block is rendered at
 * that moment, the renderer does not see the connections yet, and a source that starts at 0 plays one block late.
 * Loading a module is a round trip to the worklet's thread, which ends after all of that.
 */
const EMPTY_MODULE = URL.createObjectURL(new Blob([""], { type: "text/javascript" }));
const { addModule } = Worklet.prototype;
const { startRendering } = OfflineAudioContext.prototype;
/** Loading a module into any other worklet would start a thread, and WebKit never ends those. */
const running = new WeakSet();

Worklet.prototype.addModule = async function (...parameters) {
  await addModule.apply(this, parameters);
  running.add(this);
};

OfflineAudioContext.prototype.startRendering = async function () {
  if (running.has(this.audioWorklet)) await addModule.call(this.audioWorklet, EMPTY_MODULE);
  return startRendering.call(this);
};
