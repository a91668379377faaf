/** The AudioWorkletGlobalScope: all that code in this folder may use beyond the language. */
declare const sampleRate: number;
declare const currentFrame: number;
declare class AudioWorkletProcessor {
  readonly port: {
    onmessage: ((event: { data: never }) => void) | null;
    postMessage(message: unknown): void;
    close(): void;
  };
}
interface ProcessorOptions<Setup> {
  processorOptions: Setup;
}
interface ProcessorClass {
  new (options: never): AudioWorkletProcessor & { process(...args: never[]): boolean };
  parameterDescriptors?: { name: string; defaultValue: number }[];
}
declare function registerProcessor(name: string, processor: ProcessorClass): void;
/** A hash of the module's code, and that of each module that it can replace. The build fills them in. */
declare const WORKLET_BUILDS: string[];
