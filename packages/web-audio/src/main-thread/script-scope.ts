/** Runs a worklet module on the main thread, with a ScriptProcessorNode for each processor. */
import { processorName } from "../protocol.js";
import { isOffline, type Environment } from "./environment.js";
import type { Scope, WorkletModule } from "./scope.js";
import { createWires, mixTo } from "./wires.js";

/** A node is two such buffers late, and a page that stalls for longer than one interrupts it. */
const BUFFER_FRAMES = 512;

type Ports = Float32Array[][];
type ProcessorClass = new (options: object) => { process(inputs: Ports, outputs: Ports): boolean };

const listOf = <T>(length: number, make: (index: number) => T) => Array.from({ length }, (_, index) => make(index));

/** Undefined offline, where Firefox renders such a node wrongly, and where a Content Security Policy forbids `eval`. */
export function scriptScope(environment: Environment, module: WorkletModule): Scope | undefined {
  const { native } = environment;
  if (isOffline(environment)) return undefined;
  const classes = new Map<string, ProcessorClass>();
  let nextPort: MessagePort;
  let setCurrentFrame: (frame: number) => void;
  try {
    const body = `let currentFrame = 0; ${module.source}; return (frame) => { currentFrame = frame; };`;
    setCurrentFrame = new Function("sampleRate", "registerProcessor", "AudioWorkletProcessor", body)(
      native.sampleRate,
      classes.set.bind(classes),
      class {
        readonly port = nextPort;
      },
    );
  } catch {
    return undefined;
  }

  const createNode: Scope["createNode"] = (kind, options) => {
    const { channelCount: channels = 2, numberOfInputs = 1, numberOfOutputs = 1 } = options;
    const outputChannels = options.outputChannelCount?.[0] ?? channels;
    const wires = createWires(native);
    // The node has one input and one output, in which those of the processor lie side by side.
    const node = native.createScriptProcessor(
      BUFFER_FRAMES,
      channels * numberOfInputs,
      outputChannels * numberOfOutputs,
    );
    const merger = native.createChannelMerger(channels * numberOfInputs);
    const splitter = native.createChannelSplitter(outputChannels * numberOfOutputs);
    wires.connect(wires.connect(merger, node), splitter);
    const inputs = listOf(numberOfInputs, (port) => {
      const input = wires.gain(1);
      const parts = wires.connect(input, native.createChannelSplitter(channels));
      mixTo(input, channels);
      for (let i = 0; i < channels; i++) wires.connect(parts, merger, i, port * channels + i);
      return input;
    });
    const outputs = listOf(numberOfOutputs, (port) => {
      const output = native.createChannelMerger(outputChannels);
      for (let i = 0; i < outputChannels; i++) wires.connect(splitter, output, port * outputChannels + i, i);
      return output;
    });

    const { port1, port2 } = new MessageChannel();
    nextPort = port2;
    const Processor = classes.get(processorName(module.build, kind)) as ProcessorClass;
    const processor = new Processor(structuredClone(options));
    const buffers = (ports: number, width: number) =>
      listOf(ports, () => listOf(width, () => new Float32Array(BUFFER_FRAMES)));
    const [given, made] = [buffers(numberOfInputs, channels), buffers(numberOfOutputs, outputChannels)];
    const [flatGiven, flatMade] = [given.flat(), made.flat()];
    node.onaudioprocess = ({ inputBuffer, outputBuffer, playbackTime }) => {
      flatGiven.forEach((samples, i) => inputBuffer.copyFromChannel(samples, i));
      for (const samples of flatMade) samples.fill(0);
      setCurrentFrame(Math.round(playbackTime * native.sampleRate));
      let alive = false;
      try {
        alive = processor.process(given, made);
      } catch {
        node.dispatchEvent(new Event("error"));
      }
      flatMade.forEach((samples, i) => outputBuffer.copyToChannel(samples, i));
      if (alive) return;
      node.onaudioprocess = null;
      wires.remove();
    };
    return { node, port: port1, input: (index) => [inputs[index], 0], output: (index) => [outputs[index], 0] };
  };
  return { environment, isWorklet: false, createNode };
}
