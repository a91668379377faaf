import type { ChainConfig } from "@buttertone/core/process";
import { FILTER_MODULE } from "../generated/filter-module.js";
import type {
  FilterReading,
  FilterStage,
  FollowerStage,
  GraphCommand,
  GraphReport,
  GraphSetup,
  MixStage,
  PhaserStage,
  Source,
  Stage,
} from "../protocol.js";
import { isOffline, type Environment } from "./environment.js";
import { load } from "./loader.js";
import { playNatively, type NativeGraph } from "./native-graph.js";
import type { ControlSource, Effects, Patch } from "./patch.js";
import { warnOfFallback } from "./warn.js";
import { createWires } from "./wires.js";
import { linkWorklet, nodeOptions, type WorkletLink } from "./worklet-link.js";

/** A filter stage of a Host. */
export interface HostedFilter {
  readonly source: Source;
  change(config: ChainConfig, time: number): void;
  /** Says that a note starts, so that controls which jump with it do not glide. */
  markOnset(time: number): void;
  /** Returns the function that stops it. */
  watch(listener: (reading: FilterReading) => void): () => void;
  /** The host ends with the last of its filters. */
  dispose(): void;
}

type Unwired<Kind> = Kind extends Stage ? Omit<Kind, "controls" | "output"> : never;

/** Time for a new processor to fill with the sound that is playing, before it takes over. On a busy page the clock that it is counted from can be 100 ms behind. */
const WARM_UP_SECONDS = 0.2;

/** Plays a list of stages: in one worklet node, or with native nodes while that loads or where it cannot run. */
export interface Host {
  /** Resolves once the worklet has been made, or is known to be out of reach. */
  readonly ready: Promise<void>;
  addInput(node: AudioNode): Source;
  /** @param controls - For each filter of the chain, in the order of CONTROL_NAMES. */
  addFilter(source: Source, controls: ControlSource[][], config: ChainConfig, output?: AudioNode): HostedFilter;
  /** Adds a node to what a filter stage reads. */
  addAuxInput(stage: Source, node: AudioNode): void;
  /** Adds a stage that is no filter. It ends with the host. */
  addStage(stage: Unwired<MixStage | PhaserStage>, controls: ControlSource[], output?: AudioNode): Source;
  addFollower(stage: Omit<Unwired<FollowerStage>, "drives">, controls: ControlSource[], drives: ControlSource): void;
  /** To be called once every stage has been added, and before anything is awaited. */
  start(): void;
  /** For a host that has no filter to end with. */
  dispose(): void;
}

export function createHost(environment: Environment, channels: number, effects?: Effects): Host {
  const module = effects?.module ?? FILTER_MODULE;
  const context = environment.native;
  const patch: Patch = { channels, inputs: [], outputs: [], controls: [], stages: [], effects };
  const { inputs, outputs, controls, stages } = patch;
  const wires = createWires(environment.context);
  const loading = load(environment, module);
  /** By stage, for those that have not been disposed of. */
  const listeners = new Map<number, Set<(reading: FilterReading) => void>>();
  /** What a worklet or native graph that starts now must be told. */
  const commands: GraphCommand[] = [];
  let worklet: WorkletLink<GraphCommand> | undefined;
  let native: NativeGraph | undefined;
  let disposed = false;

  const indicesOf = (list: ControlSource[]) =>
    list.map((control) => (controls.includes(control) ? controls.indexOf(control) : controls.push(control) - 1));
  const addStage = (stage: Stage, output?: AudioNode) =>
    stages.push({ ...stage, output: output && outputs.push(output) - 1 }) - 1;
  const tellNative = (command: GraphCommand) =>
    command.kind === "change" && native?.change(command.stage, command.config, command.time);

  function send(command: GraphCommand): void {
    worklet?.send(command);
    tellNative(command);
    if (command.kind === "change" || loading.loaded === undefined) commands.push(command);
    // A change whose time has come is from then on how its stage starts.
    for (let [first] = commands; first && loading.loaded !== undefined; [first] = commands) {
      if (first.kind === "change") {
        if (first.time >= context.currentTime) break;
        (stages[first.stage] as FilterStage).config = first.config;
      }
      commands.shift();
    }
  }

  function startNative(): void {
    native = playNatively(environment, patch);
    commands.forEach(tellNative);
  }

  function stop(): void {
    native?.remove();
    wires.remove();
    worklet?.dispose();
    worklet = native = undefined;
  }

  function hear(report: GraphReport): void {
    if (report === "running") {
      const time = context.currentTime + WARM_UP_SECONDS;
      worklet?.send({ kind: "open", time });
      native?.handOver(time);
    } else {
      const { stage, ...reading } = report;
      listeners.get(stage)?.forEach((listener) => listener(reading));
    }
  }

  function fail(): void {
    warnOfFallback("the AudioWorklet has failed", "Please report this");
    stop();
    startNative();
  }

  function startWorklet(): void {
    // Until the clock runs nothing has been heard, and there is nothing to hand over.
    if (context.state !== "running") stop();
    const setup: GraphSetup = { channels, inputs: inputs.length, controls: [], stages, closed: !!native };
    const early = inputs.map((node, input): [AudioNode, number] => [node, input]);
    const plug = (node: AudioNode, input: number) =>
      worklet ? wires.connect(node, worklet.node, 0, input) : early.push([node, input]);
    // The controls speak first, since the processor is made with their values.
    controls.forEach((control, index) => {
      const hold = (value: number) => {
        setup.controls[index] = value;
        worklet?.send({ kind: "hold", control: index, value });
      };
      wires.onRemove(control.feed({ hold, connect: (node) => plug(node, inputs.length + index) }));
    });
    const ports = nodeOptions(channels, inputs.length + controls.length, outputs.length);
    const options = { ...ports, processorOptions: { ...setup, commands } };
    const { node } = (worklet = linkWorklet(environment, module, "graph", options, fail, hear));
    for (const [from, input] of early) plug(from, input);
    outputs.forEach((output, i) => node.connect(output, i));
  }

  function start(): void {
    if (worklet || disposed || context.state === "closed") return;
    if (loading.loaded) startWorklet();
    // An offline render waits for the worklet.
    else if (!native && (loading.loaded === false || !isOffline(environment))) startNative();
  }

  function dispose(): void {
    disposed = true;
    stop();
  }

  const ready = loading.done.then(() => void (stages.length > 0 && start()));
  return {
    ready,
    start,
    dispose,
    addInput: (node) => ~(inputs.push(node) - 1),
    addAuxInput: (stage, node) => void ((stages[stage] as FilterStage).auxInput = ~(inputs.push(node) - 1)),
    addStage: (stage, list, output) => addStage({ ...stage, controls: indicesOf(list) }, output),
    addFollower: (stage, list, driven) =>
      addStage({ ...stage, controls: indicesOf(list), drives: indicesOf([driven])[0] }),
    addFilter(source, lists, config, output) {
      const stage = addStage({ kind: "filter", source, controls: lists.map(indicesOf), config }, output);
      const own = new Set<(reading: FilterReading) => void>();
      listeners.set(stage, own);
      return {
        source: stage,
        change: (next, time) => send({ kind: "change", stage, time, config: next }),
        markOnset: (time) => send({ kind: "onset", stage, time }),
        watch(listener) {
          if (own.add(listener).size === 1) send({ kind: "watch", stage, watching: true });
          return () => own.delete(listener) && own.size === 0 && send({ kind: "watch", stage, watching: false });
        },
        dispose: () => listeners.delete(stage) && listeners.size === 0 && dispose(),
      };
    },
  };
}
