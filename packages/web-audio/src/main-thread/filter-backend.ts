/** What plays the filter of `createFilter`. */
import { CONTROL_NAMES, type ChainConfig, type ControlName } from "@buttertone/core/process";
import { FILTER_MODULE } from "../generated/filter-module.js";
import type { Channels } from "../protocol.js";
import { createBridge } from "./bridge.js";
import type { Environment } from "./environment.js";
import { fixedControl } from "./fixed-control.js";
import { GraphNode } from "./graph-node.js";
import { createHost } from "./host.js";
import { keepAlive } from "./link.js";
import { load } from "./loader.js";
import type { ControlSource, Diagram } from "./diagram.js";
import type { Scope } from "./scope.js";
import { warnOnce } from "./warn.js";
import { createWires } from "./wires.js";

type Settings = Record<ControlName, number> & { channels: Channels };

interface Ends {
  input: AudioNode;
  output: AudioNode;
}

interface Backend {
  /** In the order of CONTROL_NAMES. */
  params: AudioParam[];
  change(config: ChainConfig, time: number): void;
  dispose(): void;
}

const chainFor = (config: ChainConfig) => ({ config, controls: [[...CONTROL_NAMES.keys()]] });

/** The controls are the worklet node's own AudioParams, which costs least. */
function withOwnParams(scope: Scope, { input, output }: Ends, settings: Settings, config: ChainConfig): Backend {
  const parameterData = Object.fromEntries(CONTROL_NAMES.map((name) => [name, settings[name]]));
  const diagram: Diagram = {
    channels: settings.channels,
    inputs: [input],
    outputs: [output],
    controls: Object.values(parameterData).map(fixedControl),
    stages: [{ kind: "filter", source: ~0, ...chainFor(config), output: 0 }],
    nativeStages: [],
  };
  const owner = {
    hear: () => undefined,
    // Nothing tells what is connected to an AudioParam, so no other can be put in its place.
    fail: () =>
      warnOnce("a filter's AudioWorklet has failed, and it is silent. Make a new one, and please report this."),
  };
  keepAlive(input, owner);
  const graph = new GraphNode(scope, createBridge(scope.environment), diagram, owner, { commands: [], parameterData });
  const { parameters } = graph.link.node as AudioWorkletNode;
  return {
    params: CONTROL_NAMES.map((name) => parameters.get(name) as AudioParam),
    change: (next, time) => graph.send({ kind: "change", stage: 0, time, ...chainFor(next) }),
    dispose: () => graph.dispose(),
  };
}

/** The controls are constant sources of the user's context, for whatever plays the filter. */
function withSources(environment: Environment, { input, output }: Ends, settings: Settings, config: ChainConfig) {
  const wires = createWires(environment.context);
  const sources = CONTROL_NAMES.map((name) => wires.constant(settings[name]));
  const controls = sources.map((source): ControlSource => ({
    get liveValue() {
      return source.offset.value;
    },
    feed(target) {
      target.hold(source.offset.value);
      target.connect(source, true);
      return () => undefined;
    },
  }));
  const host = createHost(environment, settings.channels);
  const stage = host.addFilter(host.addInput(input), [controls], config, output);
  host.start();
  wires.onRemove(stage.dispose);
  return { params: sources.map(({ offset }) => offset), change: stage.change, dispose: wires.remove };
}

/** Its `node` is the input, with the `connect` and `disconnect` of the output. */
export async function backendOf(
  environment: Environment,
  settings: Settings,
  config: ChainConfig,
): Promise<Backend & { node: AudioNode }> {
  const { context, native } = environment;
  const loading = load(environment, FILTER_MODULE);
  await loading.done;
  const [node, input, output] = [0, 1, 2].map(() => context.createGain());
  if (native.state !== "closed") node.connect(input);
  // A wrapper's nodes connect only to each other, and to its own AudioParams.
  const backend =
    loading.loaded && context === native && native.state !== "closed"
      ? withOwnParams(loading.worklet, { input, output }, settings, config)
      : withSources(environment, { input, output }, settings, config);
  return {
    ...backend,
    node: Object.assign(node, { connect: output.connect.bind(output), disconnect: output.disconnect.bind(output) }),
    dispose() {
      backend.dispose();
      output.disconnect();
    },
  };
}
