/**
 * Goes before our worklet's source, and puts a processor that only copies in the place of the filters'.
 * Our nodes then cost what the browser takes for their gains, their inputs and the call into JavaScript.
 */
export const HOLLOW = `{
  const register = registerProcessor;
  class Hollow extends AudioWorkletProcessor {
    process(inputs, outputs) {
      for (let i = 0; i < inputs[0].length; i++) outputs[0][i].set(inputs[0][i]);
      return true;
    }
  }
  class Idle extends AudioWorkletProcessor {
    process() {
      return true;
    }
  }
  globalThis.registerProcessor = (name, processor) =>
    register(name, /-(graph|linked)$/.test(name) ? Hollow : name.endsWith("-tap") ? Idle : processor);
}`;
