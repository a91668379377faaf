import { RATE, sleep } from "./render.js";

const nativeOf = ({ rawContext }) => rawContext._nativeContext ?? rawContext;
export const addScript = (context, code) =>
  nativeOf(context).audioWorklet.addModule(URL.createObjectURL(new Blob([code], { type: "text/javascript" })));

/** Records a node on the audio thread, so that nothing is missed. Returns a function that waits for the take. */
export async function recorder(context, seconds) {
  await addScript(
    context,
    `registerProcessor("recorder", class extends AudioWorkletProcessor {
      take = [];
      process([[input]]) {
        if (this.take.length > 0 || input?.some((x) => x !== 0)) this.take.push(...(input ?? new Float32Array(128)));
        if (this.take.length < ${seconds * RATE}) return true;
        this.port.postMessage(this.take);
      }
    });`,
  );
  const node = context.createAudioWorkletNode("recorder");
  return [node, new Promise((resolve) => (node.port.onmessage = ({ data }) => resolve(data)))];
}

/** Our module takes this much longer to load. */
export function slowLoading(context, seconds) {
  const { audioWorklet } = nativeOf(context);
  const addModule = audioWorklet.addModule.bind(audioWorklet);
  audioWorklet.addModule = (url) => sleep(seconds).then(() => addModule(url));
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
  return async () => {
    await sleep(0.1);
    return new Promise((resolve) => {
      port.onmessage = ({ data }) => resolve(data);
      port.postMessage(null);
    });
  };
}
