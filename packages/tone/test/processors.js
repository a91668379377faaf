import { sleep } from "./render.js";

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
  await (context.rawContext._nativeContext ?? context.rawContext).audioWorklet.addModule(
    URL.createObjectURL(new Blob([SPY], { type: "text/javascript" })),
  );
  const { port } = context.createAudioWorkletNode("spy");
  return async () => {
    await sleep(0.1);
    return new Promise((resolve) => {
      port.onmessage = ({ data }) => resolve(data);
      port.postMessage(null);
    });
  };
}
