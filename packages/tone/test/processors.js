import { addScript } from "../../../tools/test/tape.js";

/** Holds back the loading of our modules, until the function that it returns is called. */
export function holdLoading({ rawContext }) {
  const { audioWorklet } = rawContext._nativeContext ?? rawContext;
  const addModule = audioWorklet.addModule.bind(audioWorklet);
  const gate = Promise.withResolvers();
  audioWorklet.addModule = (url) => gate.promise.then(() => addModule(url));
  return gate.resolve;
}

// Wraps the registration of later processors, to see which of them the browser still calls.
const SPY = `
  const running = new Set();
  const register = globalThis.registerProcessor;
  register("spy", class extends AudioWorkletProcessor {
    constructor() {
      super();
      this.port.onmessage = () => this.port.postMessage(running.size);
    }
    process() { return true; }
  });
  globalThis.registerProcessor = (name, Base) => register(name, class extends Base {
    constructor(options) {
      super(options);
      if (name.startsWith("buttertone")) running.add(this);
    }
    process(...args) {
      const alive = super.process(...args);
      if (!alive) running.delete(this);
      return alive;
    }
  });`;

/** Call before anything of ours loads. Returns a function that counts our processors that have not ended. */
export async function countProcessors(context) {
  await addScript(context, SPY);
  const { port } = context.createAudioWorkletNode("spy");
  return () =>
    new Promise((resolve) => {
      port.onmessage = ({ data }) => resolve(data);
      port.postMessage(null);
    });
}

/** Tells a listener of each AudioWorkletNode that is made, until the function that it returns is called. */
export function watchWorkletNodes(listener) {
  const Original = AudioWorkletNode;
  globalThis.AudioWorkletNode = class extends Original {
    constructor(context, name, options) {
      super(context, name, options);
      listener(name, this);
    }
  };
  return () => (globalThis.AudioWorkletNode = Original);
}
