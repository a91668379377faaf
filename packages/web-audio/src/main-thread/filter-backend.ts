/** What plays the filter of `createFilter`. */
import { CONTROL_NAMES, type ChainConfig, type ControlName } from "@buttertone/core/process";
import { FILTER_MODULE } from "../generated/filter-module.js";
import type { GraphCommand, GraphSetup } from "../protocol.js";
import { nativeNodeOf, type Environment } from "./environment.js";
import { load } from "./loader.js";
import { playNatively } from "./native-graph.js";
import type { ControlTarget } from "./patch.js";
import { warnOfFallback, warnOnce } from "./warn.js";
import { createWires } from "./wires.js";
import { linkWorklet, nodeOptions } from "./worklet-link.js";

type Settings = Record<ControlName | "channels", number>;

interface Backend {
  node: AudioNode;
  /** In the order of CONTROL_NAMES. */
  params: AudioParam[];
  change(config: ChainConfig, time: number): void;
  dispose(): void;
}

const chainFor = (config: ChainConfig) => ({ config, controls: [[...CONTROL_NAMES.keys()]] });

function stagesOf(config: ChainConfig): GraphSetup["stages"] {
  return [{ kind: "filter", source: ~0, ...chainFor(config), output: 0 }];
}

/** Undefined if the context has no such processor. */
function inWorklet(environment: Environment, settings: Settings, config: ChainConfig): Backend | undefined {
  const { channels } = settings;
  const parameterData = Object.fromEntries(CONTROL_NAMES.map((name) => [name, settings[name]]));
  const setup: GraphSetup = {
    channels,
    inputs: 1,
    slots: [],
    controls: Object.values(parameterData),
    stages: stagesOf(config),
  };
  try {
    const options = { ...nodeOptions(channels, 1, 1), parameterData, processorOptions: { ...setup, commands: [] } };
    // Nothing tells what is connected to a node, so no other can be put in its place.
    const fail = () =>
      warnOnce("a filter's AudioWorklet has failed, and it is silent. Make a new one, and please report this.");
    const link = linkWorklet<GraphCommand, never>(environment, FILTER_MODULE, "filter", options, fail);
    return {
      node: link.node,
      params: CONTROL_NAMES.map((name) => link.node.parameters.get(name) as AudioParam),
      change: (next, time) => link.send({ kind: "change", stage: 0, time, ...chainFor(next) }),
      dispose: () => link.dispose(),
    };
  } catch {
    return undefined;
  }
}

/** Gains and constant sources of the user's context, for whatever plays between them. The input's `connect` and `disconnect` are those of the output. */
function createShell({ context }: Environment, settings: Settings) {
  const wires = createWires(context);
  const [input, output] = [context.createGain(), context.createGain()];
  const sources = CONTROL_NAMES.map((name) => wires.constant(settings[name]));
  const inner = input.connect(context.createGain());
  wires.onRemove(() => output.disconnect());
  const node = Object.assign(input, {
    connect: output.connect.bind(output),
    disconnect: output.disconnect.bind(output),
  });
  return { wires, inner, output, sources, node, params: sources.map(({ offset }) => offset) };
}

function inNativeNodes(environment: Environment, settings: Settings, config: ChainConfig): Backend {
  const { wires, inner, output, sources, node, params } = createShell(environment, settings);
  const controls = sources.map((source) => ({
    get liveValue() {
      return source.offset.value;
    },
    feed(target: ControlTarget) {
      target.connect(source, true);
      return () => undefined;
    },
  }));
  const patch = {
    channels: settings.channels,
    inputs: [inner],
    outputs: [output],
    controls,
    stages: stagesOf(config),
    standIns: [],
  };
  const graph = playNatively(environment, patch);
  wires.onRemove(graph.remove);
  return { node, params, change: (next, time) => graph.change(0, chainFor(next), time), dispose: wires.remove };
}

/** A wrapper's nodes connect only to each other, so the browser's own worklet node goes behind its back. */
function behindWrapper(environment: Environment, settings: Settings, worklet: Backend): Backend {
  const { wires, inner, output, sources, node, params } = createShell(environment, settings);
  // Tells the wrapper that the input and the controls lead to the output.
  const bridge = wires.gain(0, inner);
  wires.connect(bridge, output);
  nativeNodeOf(inner).connect(worklet.node).connect(nativeNodeOf(output));
  sources.forEach((source, i) => {
    wires.connect(source, bridge);
    worklet.params[i].value = 0;
    nativeNodeOf(source).connect(worklet.params[i]);
  });
  wires.onRemove(worklet.dispose);
  return { node, params, change: worklet.change, dispose: wires.remove };
}

export async function backendOf(environment: Environment, settings: Settings, config: ChainConfig): Promise<Backend> {
  const { context, native } = environment;
  // The page may have added a hosted buttertone/worklet.js itself.
  let worklet = inWorklet(environment, settings, config);
  if (!worklet && native.state !== "closed") {
    if (!native.audioWorklet || "AudioWorkletNode" in globalThis) await load(environment, FILTER_MODULE).done;
    else warnOfFallback("AudioWorkletNode is not a global", "Assign that of your Web Audio library to globalThis");
    worklet = inWorklet(environment, settings, config);
  }
  if (!worklet) return inNativeNodes(environment, settings, config);
  return context === native ? worklet : behindWrapper(environment, settings, worklet);
}
