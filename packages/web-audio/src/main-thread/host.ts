import type { ChainConfig, OptionOf, ParameterOf, UNITS } from "@buttertone/core/process";
import { FILTER_MODULE } from "../generated/filter-module.js";
import type {
  FilterReading,
  FilterStage,
  GraphCommand,
  GraphReport,
  GraphSetup,
  MixStage,
  Source,
  Stage,
} from "../protocol.js";
import { ControlRouter } from "./control-router.js";
import { isOffline, type Environment } from "./environment.js";
import { load } from "./loader.js";
import { playNatively, type NativeGraph } from "./native-graph.js";
import type { ControlSource, NativeStandIn, Patch } from "./patch.js";
import { warnOfFallback, warnOnce } from "./warn.js";
import { createWires } from "./wires.js";
import { linkWorklet, nodeOptions, type WorkletLink, type WorkletModule } from "./worklet-link.js";

/** A filter stage of a Host. */
export interface HostedFilter {
  readonly source: Source;
  /** @param controls - As in `addFilter`, for a chain whose filters come and go. */
  change(config: ChainConfig, time: number, controls?: ControlSource[][]): void;
  /** Lets go of the controls of a filter that has left the chain and has faded out. */
  release(controls: ControlSource[]): void;
  /** Says that a note starts, so that controls which jump with it are not smoothed. */
  markOnset(time: number): void;
  /** Returns the function that stops it. */
  watch(listener: (reading: FilterReading) => void): () => void;
  /** The host ends with the last of its filters. */
  dispose(): void;
}

type Units = typeof UNITS;

/** A unit of core's table, by the names that it declares. */
export interface HostedUnit<Name extends keyof Units> {
  unit: Name;
  source: Source;
  /** One that is left out stays at its default. */
  parameters: Partial<Record<ParameterOf<Units[Name]>, ControlSource>>;
  options?: Record<OptionOf<Units[Name]>, number>;
  /** The filter stage whose smoothing its parameters share. Without one, they have the default. */
  lead?: Source;
  /** For a unit whose result is a control: the control that gets it. */
  drives?: ControlSource;
  /** Without one, its input passes unchanged where no worklet runs. */
  standIn?: NativeStandIn<ParameterOf<Units[Name]>, OptionOf<Units[Name]>>;
}

/** Time for a new processor to fill with the sound that is playing, before it takes over. On a busy page the clock that it is counted from can be 100 ms behind. */
const WARM_UP_SECONDS = 0.2;

/** Stands in the place of a control that has been released, until another takes it. */
const VACANT: ControlSource = { liveValue: 0, feed: (target) => (target.hold(0), () => undefined) };

/** Plays a list of stages: in one worklet node, or with native nodes while that loads or where it cannot run. */
export interface Host {
  /** Resolves once the worklet has been made, or is known to be out of reach. */
  readonly ready: Promise<void>;
  addInput(node: AudioNode): Source;
  /** @param controls - For each filter of the chain, in the order of CONTROL_NAMES. */
  addFilter(source: Source, controls: ControlSource[][], config: ChainConfig, output?: AudioNode): HostedFilter;
  /** Adds a node to what a filter stage reads. */
  addAuxInput(stage: Source, node: AudioNode): void;
  /** These two end with the host. */
  addMix(stage: Pick<MixStage, "law" | "sources" | "lead">, controls: ControlSource[], output?: AudioNode): Source;
  addUnit<Name extends keyof Units>(unit: HostedUnit<Name>, output?: AudioNode): Source;
  /** To be called once every stage has been added, and before anything is awaited. */
  start(): void;
  /** For a host that has no filter to end with. */
  dispose(): void;
}

/** @param module - A host that has units needs EFFECT_MODULE. */
export function createHost(environment: Environment, channels: number, module: WorkletModule = FILTER_MODULE): Host {
  const context = environment.native;
  const patch: Patch = { channels, inputs: [], outputs: [], controls: [], stages: [], standIns: [] };
  const { inputs, outputs, controls, stages } = patch;
  const wires = createWires(environment.context);
  const loading = load(environment, module);
  /** By stage, for those that have not been disposed of. */
  const listeners = new Map<number, Set<(reading: FilterReading) => void>>();
  /** What a worklet or native graph that starts now must be told. */
  const commands: GraphCommand[] = [];
  let worklet: WorkletLink<GraphCommand> | undefined;
  let router: ControlRouter | undefined;
  let native: NativeGraph | undefined;
  let disposed = false;

  const indicesOf = (list: ControlSource[]) =>
    list.map((control) => (controls.includes(control) ? controls.indexOf(control) : addControl(control)));
  const addStage = (stage: Stage, output?: AudioNode) =>
    stages.push({ ...stage, output: output && outputs.push(output) - 1 }) - 1;
  const tellNative = (command: GraphCommand) =>
    command.kind === "change" && native?.change(command.stage, command, command.time);

  function addControl(control: ControlSource): number {
    const index = controls.includes(VACANT) ? controls.indexOf(VACANT) : controls.length;
    controls[index] = control;
    router?.add(index, control);
    return index;
  }

  function releaseControls(list: ControlSource[]): void {
    forgetCommands();
    for (const index of indicesOf(list)) {
      controls[index] = VACANT;
      router?.remove(index);
      native?.release(index);
    }
  }

  function send(command: GraphCommand): void {
    worklet?.send(command);
    tellNative(command);
    if (command.kind === "change" || loading.loaded === undefined) commands.push(command);
    forgetCommands();
  }

  /** A change whose time has come is from then on how its stage starts. */
  function forgetCommands(): void {
    for (let [first] = commands; first && loading.loaded !== undefined; [first] = commands) {
      if (first.kind === "change") {
        if (first.time >= context.currentTime) break;
        Object.assign(stages[first.stage], { config: first.config, controls: first.controls });
      }
      commands.shift();
    }
  }

  function startNative(): void {
    native = playNatively(environment, patch);
    commands.forEach(tellNative);
  }

  function warnOfDryUnits(): void {
    stages.forEach((stage, index) => {
      if (stage.kind === "unit" && !patch.standIns[index])
        warnOnce(`the ${stage.unit} unit needs the AudioWorklet, so its input passes through unchanged.`);
    });
  }

  function stop(): void {
    native?.remove();
    wires.remove();
    router?.dispose();
    worklet?.dispose();
    worklet = router = native = undefined;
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
    warnOfDryUnits();
  }

  function startWorklet(): void {
    // Until the clock runs nothing has been heard, and there is nothing to hand over.
    if (context.state !== "running") stop();
    // The controls speak first, since the processor is made with their values.
    const routes = (router = new ControlRouter(environment, module));
    controls.forEach((control, index) => routes.add(index, control));
    const { values, slots, slotsWanted } = routes;
    const setup: GraphSetup = {
      channels,
      inputs: inputs.length,
      controls: [...values],
      slots: [...slots],
      stages,
      closed: !!native,
    };
    const ports = nodeOptions(channels, inputs.length + slotsWanted, outputs.length);
    const options = { ...ports, processorOptions: { ...setup, commands } };
    const { node } = (worklet = linkWorklet(environment, module, "graph", options, fail, hear));
    inputs.forEach((from, input) => wires.connect(from, node, 0, input));
    routes.attach(worklet, inputs.length, slotsWanted);
    outputs.forEach((output, i) => node.connect(output, i));
  }

  function start(): void {
    if (worklet || disposed || context.state === "closed") return;
    if (loading.loaded === false) warnOfDryUnits();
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
    addMix: (stage, list, output) => addStage({ ...stage, kind: "mix", controls: indicesOf(list) }, output),
    addUnit({ parameters: named, options = {}, drives, standIn, ...stage }, output) {
      const indices = indicesOf(Object.values(named) as ControlSource[]);
      const parameters = Object.fromEntries(Object.keys(named).map((name, i) => [name, indices[i]]));
      patch.standIns[stages.length] = standIn as NativeStandIn | undefined;
      return addStage(
        { ...stage, kind: "unit", parameters, options, drives: drives && indicesOf([drives])[0] },
        output,
      );
    },
    addFilter(source, lists, config, output) {
      let indices = lists.map(indicesOf);
      const stage = addStage({ kind: "filter", source, controls: indices, config }, output);
      const own = new Set<(reading: FilterReading) => void>();
      listeners.set(stage, own);
      return {
        source: stage,
        change(next, time, nextLists) {
          indices = nextLists?.map(indicesOf) ?? indices;
          send({ kind: "change", stage, time, config: next, controls: indices });
        },
        // Until it is ready, the commands that name them are kept.
        release: (list) => void ready.then(() => disposed || releaseControls(list)),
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
