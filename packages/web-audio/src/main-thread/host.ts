import type { ChainConfig } from "@buttertone/core/process";
import { EFFECT_MODULE } from "../generated/effect-module.js";
import { FILTER_MODULE } from "../generated/filter-module.js";
import type { Channels, FilterReading, FilterStage, GraphCommand, Source, Stage, UnitReading } from "../protocol.js";
import type { Environment } from "./environment.js";
import { fixedControl } from "./fixed-control.js";
import type { ControlSource, NativeStage, Diagram } from "./diagram.js";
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

/** Stands in the place of a control that has been released, until another takes it. */
const VACANT = /* @__PURE__ */ fixedControl(0);

/** Gathers a node's stages into a diagram, and plays it. The output that is added last is the main one. */
export interface Host {
  /** Resolves once the worklet has been made, or is known to be out of reach. */
  readonly ready: Promise<void>;
  readonly channels: Channels;
  /** A change starts a new processor, and fades over to it. */
  setChannels(channels: Channels | undefined): void;
  /** A new, empty host, with the same worklet module and channels. */
  createSibling(): Host;
  addInput(node: AudioNode): Source;
  /** @param controls - For each filter of the chain, in the order of CONTROL_NAMES. */
  addFilter(source: Source, controls: ControlSource[][], config: ChainConfig, output?: AudioNode): HostedFilter;
  /** Adds a node to what a filter stage reads. */
  addAuxInput(stage: Source, node: AudioNode): void;
  /** These three are for `addMix` and `addUnit`, which are apart so that a bundle of Filter leaves them out. */
  addStage(stage: Stage, output?: AudioNode, native?: NativeStage): Source;
  indicesOf(controls: ControlSource[]): number[];
  /** Says that the browser's own nodes cannot play the diagram. */
  needEngine(): void;
  /** Has a stage report to a listener, up to 60 times a second. Returns the function that stops it. */
  watch<Reading extends FilterReading | UnitReading>(stage: Source, listener: (reading: Reading) => void): () => void;
  /** To be called once every stage has been added, and before anything is awaited. */
  start(): void;
  /** For a host that has no filter to end with. */
  dispose(): void;
}

/** A host for filters and mixes. */
export const createHost = (environment: Environment, channels: Channels) =>
  hostIn(FILTER_MODULE, environment, channels);

/** A host that can have units too. A bundle gets a worklet module only with the function that names it. */
export const createEffectHost = (environment: Environment, channels: Channels) =>
  hostIn(EFFECT_MODULE, environment, channels);

function hostIn(module: WorkletModule, environment: Environment, channels: Channels): Host {
  const diagram: Diagram = { channels, inputs: [], outputs: [], controls: [], stages: [], nativeStages: [] };
  const { inputs, outputs, controls, stages } = diagram;
  /** By stage. */
  const listeners: Set<(reading: never) => void>[] = [];
  /** Those that have not been disposed of. */
  const filters = new Set<Source>();
  const playback = new Playback(environment, module, diagram, ({ stage, ...reading }) =>
    listeners[stage]?.forEach((listener) => listener(reading as never)),
  );
  const send = (command: GraphCommand) => playback.send(command);
  const dispose = () => playback.dispose();

  const indicesOf = (list: ControlSource[]) =>
    list.map((control) => (controls.includes(control) ? controls.indexOf(control) : addControl(control)));

  function addStage(stage: Stage, output?: AudioNode, native?: NativeStage): Source {
    if (native) diagram.nativeStages[stages.length] = native;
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
      return diagram.channels;
    },
    setChannels(next = diagram.channels) {
      if (next === diagram.channels) return;
      diagram.channels = next;
      playback.restart();
    },
    createSibling: () => hostIn(module, environment, diagram.channels),
    start: () => playback.start(),
    dispose,
    watch,
    addInput: (node) => ~(inputs.push(node) - 1),
    addAuxInput: (stage, node) => void ((stages[stage] as FilterStage).auxInput = ~(inputs.push(node) - 1)),
    addStage,
    indicesOf,
    needEngine: () => playback.needEngine(),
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
