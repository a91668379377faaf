import { CEILING, CHUNK, createBlock, OutOfMemory, type FilterDsp } from "@buttertone/core/process";
import { HANDOVER_SECONDS, type Addressed, type GraphCommand, type GraphReport, type GraphSetup } from "../protocol.js";
import { AddressedProcessor } from "./addressed-processor.js";
import type { GraphKernels } from "./runner.js";
import { Clock } from "./clock.js";
import { Graph, type Feeds } from "./graph.js";

export type GraphOptions = ProcessorOptions<GraphSetup & Addressed<GraphCommand>>;

type Change = Extract<GraphCommand, { kind: "change" }>;

const REPORTS_PER_SECOND = 60;
/** A processor that the browser has not run for this long leads nowhere. */
const UNHEARD_SECONDS = 1;

/** Gives an outlet's buffers the shape of the main output. */
function fit(buffers: Float32Array[], channels: number, frames: number): void {
  while (buffers.length < channels) buffers.push(new Float32Array(frames));
}

/**
 * Runs a list of stages. Its controls arrive at inputs and not as AudioParams, because an idle input
 * costs less than an idle parameter, which Chromium looks up by name in every block.
 */
export class GraphProcessor<Dsp extends FilterDsp> extends AddressedProcessor<GraphCommand> {
  /** It starts out plugged, and stays so where a subclass reads the controls from AudioParams. */
  protected readonly feeds: Feeds;
  /** The node's own inputs, and then those of its taps, which put them here. */
  readonly inputs: Float32Array[][];
  /** The node's own outputs, and then those that its outlets play. */
  readonly outputs: Float32Array[][] = [];
  private readonly block = createBlock();
  /** With `changes`, it is all that a new Graph must be told. */
  private readonly setup: GraphSetup;
  private changes: Change[] = [];
  /** One for each pair of channels that it has had. */
  private readonly graphs: Graph<Dsp>[] = [];
  /** Where a mono control is once the browser has mixed it up: in 5.1 that is the centre. */
  private readonly controlChannel: number;
  private readonly held: Float32Array[];
  private readonly report = { stage: 0, time: NaN, frequency: NaN, Q: NaN, gain: NaN } satisfies GraphReport;
  private readonly clock = new Clock();
  private watchers = 0;
  private framesToReport = 0;
  /** The frames at which it starts to fade in, and to fade out. */
  private readonly gate = { open: -Infinity, close: Infinity };

  constructor(
    { processorOptions: setup }: GraphOptions,
    private readonly module: GraphKernels<Dsp>,
  ) {
    super();
    this.setup = setup;
    this.controlChannel = setup.channels === 6 ? 2 : 0;
    this.held = setup.controls.map((value) => Float32Array.of(value));
    this.feeds = { values: [...this.held], plugged: true };
    this.inputs = Array.from({ length: setup.inputs }, () => []);
    this.widen(setup.channels === "auto" ? 1 : setup.channels);
    if (setup.closed) this.gate.open = Infinity;
    this.listen(setup);
    if (setup.closed) this.port.postMessage("running" satisfies GraphReport);
  }

  get running(): boolean {
    return this.alive;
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
    if (this.watchers > 0) this.sendReports(frames);
    return true;
  }

  protected readControls(_parameters: Record<string, Float32Array>, ownInputs: number): void {
    const { feeds, held, inputs, controlChannel } = this;
    const { slots, inputs: first } = this.setup;
    feeds.plugged = false;
    for (let i = 0; i < held.length; i++) {
      const at = first + slots[i];
      const input = at < first ? undefined : inputs[at];
      const channel = at < ownInputs ? controlChannel : 0;
      feeds.values[i] = input && input.length > channel ? input[channel] : held[i];
      feeds.plugged ||= feeds.values[i] !== held[i];
    }
  }

  protected obey(command: GraphCommand): void {
    const frame = "time" in command ? Math.round(command.time * sampleRate) : 0;
    if (command.kind === "hold") {
      if (command.control === this.held.length) this.addControl();
      this.held[command.control][0] = command.value;
      for (const graph of this.graphs) graph.stale = true;
    } else if (command.kind === "route") {
      this.setup.slots[command.control] = command.slot;
    } else if (!("stage" in command)) {
      this.gate[command.kind] = frame;
    } else {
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
  }

  protected free(): void {
    for (const { arena } of this.graphs.splice(0)) arena.free();
  }

  protected isIdle(): boolean {
    return this.isAsleep() || Number(currentFrame) - this.clock.frame > UNHEARD_SECONDS * sampleRate;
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

  private addControl(): void {
    this.held.push(new Float32Array(1));
    this.setup.controls.push(0);
    this.setup.slots.push(-1);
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

  private isAsleep(): boolean {
    for (let i = 0; i < this.graphs.length; i++) if (!this.graphs[i].asleep) return false;
    return true;
  }

  private hasInput(): boolean {
    for (let i = 0; i < this.setup.inputs; i++) if (this.inputs[i].length > 0) return true;
    return false;
  }

  private fade(outputs: Float32Array[][], frames: number): void {
    const { open, close } = this.gate;
    const { frame } = this.clock;
    const length = HANDOVER_SECONDS * sampleRate;
    if (frame >= open + length && frame + frames <= close) return;
    for (let output = 0; output < outputs.length; output++) {
      for (let channel = 0; channel < outputs[output]?.length; channel++) {
        const samples = outputs[output][channel];
        for (let i = 0; i < frames; i++)
          samples[i] *= Math.max(Math.min((frame + i - open) / length, 1 - (frame + i - close) / length, 1), 0);
      }
    }
  }

  private sendReports(frames: number): void {
    this.framesToReport -= frames;
    if (this.framesToReport > 0) return;
    this.framesToReport = Math.max(0, this.framesToReport + Math.round(sampleRate / REPORTS_PER_SECOND));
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
