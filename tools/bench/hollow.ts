/**
 * Goes before our worklet's source, and puts a processor that only copies in the place of the filters'.
 * Our nodes then cost what the browser takes for their gains, their inputs and the call into JavaScript.
 */
export const HOLLOW = `{
  const register = registerProcessor;
  class Hollow extends AudioWorkletProcessor {
    constructor({ processorOptions }) {
      super();
      this.voices = processorOptions.inputs;
    }
    process(inputs, outputs) {
      for (let voice = 0; voice < this.voices; voice++) {
        const output = outputs[outputs.length - this.voices + voice];
        for (let i = 0; i < inputs[voice].length; i++) output[i].set(inputs[voice][i]);
      }
      return true;
    }
  }
  globalThis.registerProcessor = (name, processor) => register(name, name.endsWith("-graph") ? Hollow : processor);
}`;
