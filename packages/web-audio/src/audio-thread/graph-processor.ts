import { CEILING, CHUNK, OutOfMemory, type FilterDsp } from "@buttertone/core/process";
import type { GraphCommand, GraphReport } from "../protocol.js";
import { Graph } from "./graph.js";
import { DiagramProcessor, type GraphOptions, type StageCommand } from "./diagram-processor.js";
import type { GraphKernels } from "./runner.js";

type Change = Extract<GraphCommand, { kind: "change" }>;

/** Gives an outlet's buffers the shape of the main output. */
function fit(buffers: Float32Array[], channels: number, frames: number): void {
  while (buffers.length < channels) buffers.push(new Float32Array(frames));
}

/** Runs a list of stages, on each pair of channels apart. */
export class GraphProcessor<Dsp extends FilterDsp> extends DiagramProcessor {
  /** The node's own outputs, and then those that its outlets play. */
  readonly outputs: Float32Array[][] = [];
  /** With the setup, they are all that a new Graph must be told. */
  private changes: Change[] = [];
  /** One for each pair of channels that it has had. */
  private readonly graphs: Graph<Dsp>[] = [];
  private readonly report = { stage: 0, time: NaN, frequency: NaN, Q: NaN, gain: NaN } satisfies GraphReport;
  private watchers = 0;

  constructor(
    { processorOptions: setup }: GraphOptions,
    private readonly module: GraphKernels<Dsp>,
  ) {
    super(setup);
    this.widen(setup.channels === "auto" ? 1 : setup.channels);
    this.listen(setup);
  }

  process(
    ownInputs: Float32Array[][],
    ownOutputs: Float32Array[][],
    parameters: Record<string, Float32Array>,
  ): boolean {
    const main = ownOutputs[0];
    // Chromium gives no channels for an output that leads nowhere.
    if (!this.alive || main.length === 0) return this.alive;
    const { block, graphs, clock, inputs, outputs } = this;
    const frames = main[0].length;
    clock.advance(frames);
    for (let i = 0; i < ownInputs.length; i++) inputs[i] = ownInputs[i];
    if (this.isAsleep() && !this.hasInput()) return true;
    if (main.length > 2 * graphs.length) this.widen(main.length);
    for (let i = 0; i < ownOutputs.length; i++) outputs[i] = ownOutputs[i];
    for (let i = ownOutputs.length; i < outputs.length; i++) if (outputs[i]) fit(outputs[i], main.length, frames);
    const { stages } = graphs[0];
    const start = clock.frame;
    if (clock.missed) for (let i = 0; i < graphs.length; i++) graphs[i].reset();
    this.readControls(parameters, ownInputs.length);

    for (block.at = 0; block.at < frames; block.at += block.frames) {
      block.frames = Math.min(frames - block.at, CHUNK);
      for (let i = 0; i < stages.length; i++) stages[i].filter?.cut(block, start + block.at);
      for (let i = 0; i < graphs.length; i++) graphs[i].process(inputs, this.feeds, outputs, block, start + block.at);
    }
    this.fade(outputs, frames);
    if (this.watchers > 0 && this.clock.isReportDue(frames)) this.sendReports(frames);
    return true;
  }

  protected markStale(): void {
    for (const graph of this.graphs) graph.stale = true;
  }

  protected obeyStage(command: StageCommand, frame: number): void {
    if (command.kind === "change") this.remember(command);
    if (command.kind === "watch") this.watchers += command.watching ? 1 : -1;
    this.graphs.forEach((graph, pair) => {
      const { filter } = graph.stages[command.stage];
      graph.asleep = false;
      if (command.kind === "change") this.change(pair, command);
      // A browser may round a parameter's time down.
      else if (command.kind === "onset") filter?.markOnset(frame - 1);
      else if (filter) filter.watched = command.watching;
    });
  }

  /** It is asked only once its node has been collected, and so has nobody left to report to. A watched filter never sleeps. */
  protected override isIdle(): boolean {
    for (const { stages } of this.graphs) for (const { filter } of stages) if (filter) filter.watched = false;
    return super.isIdle();
  }

  protected free(): void {
    for (const { arena } of this.graphs.splice(0)) arena.free();
  }

  /** Adds a Graph for each pair of channels that has none. This allocates, but only when the input gets wider. */
  private widen(channels: number): void {
    const { graphs, module, setup } = this;
    this.settle(this.clock.frame / sampleRate);
    for (let pair = graphs.length; 2 * pair < channels; pair++) {
      const graph = module.kernels.build((arena) => new Graph(arena, module, setup, 2 * pair));
      graphs.push(graph);
      for (const change of this.changes) if (graphs[pair] === graph) this.change(pair, change);
    }
  }

  private remember(change: Change): void {
    if (this.changes[0]?.time * sampleRate < this.clock.frame) this.settle(this.clock.frame / sampleRate);
    this.changes.push(change);
  }

  /** Makes the changes up to a time part of the setup. As in a filter, each replaces any that came before it. */
  private settle(time: number): void {
    const settled = new Map<number, number>();
    this.changes.forEach(({ stage, config, controls, time: due }, index) => {
      if (due >= time) return;
      Object.assign(this.setup.stages[stage], { config, controls });
      settled.set(stage, index);
    });
    this.changes = this.changes.filter(({ stage }, index) => index > (settled.get(stage) ?? -1));
  }

  /** If there is no room for a change, the graph starts afresh in JavaScript, as it was last asked to be. */
  private change(pair: number, { stage, config, controls, time }: Change): void {
    const old = this.graphs[pair];
    try {
      old.stages[stage].filter?.change(config, Math.round(time * sampleRate), old.feedsOf(controls));
    } catch (error) {
      if (!(error instanceof OutOfMemory)) throw error;
      this.settle(Infinity);
      old.arena.free();
      this.graphs[pair] = new Graph(this.module.kernels.inScript(), this.module, this.setup, 2 * pair);
      this.graphs[pair].stages.forEach(({ filter }, i) => filter && (filter.watched = !!old.stages[i].filter?.watched));
    }
  }

  protected isSilent(): boolean {
    return this.graphs.every(({ stages }) => stages.every(({ sounding }) => !sounding));
  }

  /** A silent filter is still awake if it is watched, or if it could start to sing. */
  private isAsleep(): boolean {
    for (let i = 0; i < this.graphs.length; i++) if (!this.graphs[i].asleep) return false;
    return true;
  }

  private hasInput(): boolean {
    for (let i = 0; i < this.setup.inputs; i++) if (this.inputs[i].length > 0) return true;
    return false;
  }

  private sendReports(frames: number): void {
    const { report } = this;
    const { stages } = this.graphs[0];
    report.time = (this.clock.frame + frames - 1) / sampleRate;
    for (report.stage = 0; report.stage < stages.length; report.stage++) {
      const { filter } = stages[report.stage];
      if (!filter?.watched) continue;
      filter.units[0].read(report);
      report.frequency = Math.min(report.frequency, CEILING * sampleRate);
      this.port.postMessage(report);
    }
  }
}
