import type { ChainConfig, OptionOf, ParameterOf, UNITS } from "@buttertone/core/process";
import { FILTER_MODULE } from "../generated/filter-module.js";
import type {
  Channels,
  FilterReading,
  FilterStage,
  GraphCommand,
  MixStage,
  Source,
  Stage,
  UnitReading,
  UnitStage,
} from "../protocol.js";
import type { Environment } from "./environment.js";
import type { ControlSource, NativeStandIn, Patch } from "./patch.js";
import { Playback } from "./playback.js";
import type { WorkletModule } from "./scope.js";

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
  /** For a unit whose results are controls: the controls that get them. */
  drives?: ControlSource[];
  linked?: UnitStage["linked"];
  standIn: NativeStandIn<ParameterOf<Units[Name]>, OptionOf<Units[Name]>>;
  /** A control that the stand-in cannot play. Once it leaves 0, the unit needs our own engine, as a linked one always does. */
  feedback?: ControlSource;
}

/** Stands in the place of a control that has been released, until another takes it. */
const VACANT: ControlSource = { liveValue: 0, feed: (target) => (target.hold(0), () => undefined) };

/** Gathers a node's stages into a patch, and plays it. The output that is added last is the main one. */
export interface Host {
  /** Resolves once the worklet has been made, or is known to be out of reach. */
  readonly ready: Promise<void>;
  readonly channels: Channels;
  /** A change starts a new processor, and fades over to it. */
  setChannels(channels: Channels | undefined): void;
  addInput(node: AudioNode): Source;
  /** @param controls - For each filter of the chain, in the order of CONTROL_NAMES. */
  addFilter(source: Source, controls: ControlSource[][], config: ChainConfig, output?: AudioNode): HostedFilter;
  /** Adds a node to what a filter stage reads. */
  addAuxInput(stage: Source, node: AudioNode): void;
  /** These two end with the host. */
  addMix(stage: Pick<MixStage, "law" | "sources" | "lead">, controls: ControlSource[], output?: AudioNode): Source;
  addUnit<Name extends keyof Units>(unit: HostedUnit<Name>, output?: AudioNode): Source;
  /** Has a stage report to a listener, up to 60 times a second. Returns the function that stops it. */
  watch<Reading extends FilterReading | UnitReading>(stage: Source, listener: (reading: Reading) => void): () => void;
  /** To be called once every stage has been added, and before anything is awaited. */
  start(): void;
  /** For a host that has no filter to end with. */
  dispose(): void;
}

/** @param module - A host that has units needs EFFECT_MODULE. */
export function createHost(environment: Environment, channels: Channels, module: WorkletModule = FILTER_MODULE): Host {
  const patch: Patch = { channels, inputs: [], outputs: [], controls: [], stages: [], standIns: [] };
  const { inputs, outputs, controls, stages } = patch;
  /** By stage. */
  const listeners: Set<(reading: never) => void>[] = [];
  /** Those that have not been disposed of. */
  const filters = new Set<Source>();
  const playback = new Playback(environment, module, patch, ({ stage, ...reading }) =>
    listeners[stage]?.forEach((listener) => listener(reading as never)),
  );
  const send = (command: GraphCommand) => playback.send(command);
  const dispose = () => playback.dispose();

  const indicesOf = (list: ControlSource[]) =>
    list.map((control) => (controls.includes(control) ? controls.indexOf(control) : addControl(control)));

  function addStage(stage: Stage, output?: AudioNode): Source {
    if (output) {
      for (const earlier of stages) if (earlier.output !== undefined) earlier.output++;
      outputs.unshift(output);
    }
    return stages.push({ ...stage, output: output && 0 }) - 1;
  }

  function addControl(control: ControlSource): number {
    const index = controls.includes(VACANT) ? controls.indexOf(VACANT) : controls.length;
    controls[index] = control;
    playback.add(index);
    return index;
  }

  function releaseControls(list: ControlSource[]): void {
    for (const index of indicesOf(list)) {
      controls[index] = VACANT;
      playback.release(index);
    }
  }

  function checkForCircuits(config: ChainConfig): void {
    if (config.filters.some(({ layout }) => layout.circuit)) playback.needEngine();
  }

  function watch(stage: Source, listener: (reading: never) => void): () => void {
    const own = (listeners[stage] ??= new Set());
    if (own.add(listener).size === 1) send({ kind: "watch", stage, watching: true });
    return () => own.delete(listener) && own.size === 0 && send({ kind: "watch", stage, watching: false });
  }

  return {
    ready: playback.ready,
    get channels() {
      return patch.channels;
    },
    setChannels(next = patch.channels) {
      if (next === patch.channels) return;
      patch.channels = next;
      playback.restart();
    },
    start: () => playback.start(),
    dispose,
    watch,
    addInput: (node) => ~(inputs.push(node) - 1),
    addAuxInput: (stage, node) => void ((stages[stage] as FilterStage).auxInput = ~(inputs.push(node) - 1)),
    addMix: (stage, list, output) => addStage({ ...stage, kind: "mix", controls: indicesOf(list) }, output),
    addUnit({ parameters: named, options = {}, drives, standIn, feedback, ...stage }, output) {
      const indices = indicesOf(Object.values(named) as ControlSource[]);
      const parameters = Object.fromEntries(Object.keys(named).map((name, i) => [name, indices[i]]));
      patch.standIns[stages.length] = standIn as NativeStandIn;
      if (stage.linked) playback.needEngine();
      feedback?.feed({ hold: (value) => value === 0 || playback.needEngine(), connect: () => playback.needEngine() });
      return addStage({ ...stage, kind: "unit", parameters, options, drives: drives && indicesOf(drives) }, output);
    },
    addFilter(source, lists, config, output) {
      let indices = lists.map(indicesOf);
      const stage = addStage({ kind: "filter", source, controls: indices, config }, output);
      filters.add(stage);
      checkForCircuits(config);
      return {
        source: stage,
        change(next, time, nextLists) {
          indices = nextLists?.map(indicesOf) ?? indices;
          send({ kind: "change", stage, time, config: next, controls: indices });
          checkForCircuits(next);
        },
        // Until it is ready, the commands that name them are kept.
        release: (list) => void playback.ready.then(() => releaseControls(list)),
        markOnset: (time) => send({ kind: "onset", stage, time }),
        watch: (listener) => watch(stage, listener),
        dispose() {
          listeners[stage]?.clear();
          if (filters.delete(stage) && filters.size === 0) dispose();
        },
      };
    },
  };
}
