import { CEILING, CHUNK, createBlock, OutOfMemory, type FilterDsp } from "@buttertone/core/process";
import { HANDOVER_SECONDS, type Addressed, type GraphCommand, type GraphReport, type GraphSetup } from "../protocol.js";
import { AddressedProcessor } from "./addressed-processor.js";
import type { GraphKernels } from "./runner.js";
import { Clock } from "./clock.js";
import { Graph, type Feeds } from "./graph.js";

export type GraphOptions = ProcessorOptions<GraphSetup & Addressed<GraphCommand>>;

const REPORTS_PER_SECOND = 60;

/**
 * Runs a list of stages. Its controls arrive at inputs and not as AudioParams, because an idle input
 * costs less than an idle parameter, which Chromium looks up by name in every block.
 */
export class GraphProcessor<Dsp extends FilterDsp> extends AddressedProcessor<GraphCommand> {
  /** It starts out plugged, and stays so where a subclass reads the controls from AudioParams. */
  protected readonly feeds: Feeds;
  /** The inputs of its ControlTaps, which write them here. */
  readonly tapped: Float32Array[][] = [];
  private readonly block = createBlock();
  /** Its stages have the latest configs that were asked for. */
  private readonly setup: GraphSetup;
  /** One for each pair of channels. */
  private readonly graphs: Graph<Dsp>[];
  /** Where a mono control is once the browser has mixed it up: in 5.1 that is the centre. */
  private readonly controlChannel: number;
  private readonly held: Float32Array[];
  private readonly report = { stage: 0, time: NaN, frequency: NaN, Q: NaN, gain: NaN } satisfies GraphReport;
  private readonly clock = new Clock();
  private watchers = 0;
  private framesToReport = 0;
  private closed: boolean;
  private opensAt = Infinity;

  constructor(
    { processorOptions: setup }: GraphOptions,
    private readonly module: GraphKernels<Dsp>,
  ) {
    super();
    this.setup = setup;
    this.controlChannel = setup.channels === 6 ? 2 : 0;
    this.held = setup.controls.map((value) => Float32Array.of(value));
    this.feeds = { values: [...this.held], plugged: true };
    this.graphs = Array.from({ length: Math.ceil(setup.channels / 2) }, (_, pair) =>
      module.kernels.build((arena) => new Graph(arena, module, setup, 2 * pair)),
    );
    this.closed = !!setup.closed;
    this.listen(setup);
    if (setup.closed) this.port.postMessage("running" satisfies GraphReport);
  }

  process(inputs: Float32Array[][], outputs: Float32Array[][], parameters: Record<string, Float32Array>): boolean {
    if (!this.alive) return false;
    const { block, graphs, clock } = this;
    const { stages } = graphs[0];
    let frames = 0;
    for (let i = 0; i < outputs.length && frames === 0; i++) if (outputs[i].length > 0) frames = outputs[i][0].length;
    if (frames === 0) return true;
    clock.advance(frames);
    if (this.isIdle(inputs)) return true;
    const start = clock.frame;
    if (clock.missed) for (let i = 0; i < graphs.length; i++) graphs[i].reset();
    this.readControls(inputs, parameters);

    for (block.at = 0; block.at < frames; block.at += block.frames) {
      block.frames = Math.min(frames - block.at, CHUNK);
      for (let i = 0; i < stages.length; i++) stages[i].filter?.cut(block, start + block.at);
      for (let i = 0; i < graphs.length; i++) graphs[i].process(inputs, this.feeds, outputs, block, start + block.at);
    }
    if (this.closed) this.fadeIn(outputs, frames);
    if (this.watchers > 0) this.sendReports(frames);
    return true;
  }

  protected readControls(inputs: Float32Array[][], _parameters: Record<string, Float32Array>): void {
    const { feeds, held, controlChannel } = this;
    const { slots, inputs: first } = this.setup;
    feeds.plugged = false;
    for (let i = 0; i < held.length; i++) {
      const at = first + slots[i];
      const tapped = at >= inputs.length;
      const input = at < first ? undefined : tapped ? this.tapped[at - inputs.length] : inputs[at];
      const channel = tapped ? 0 : controlChannel;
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
    } else if (command.kind === "open") {
      this.opensAt = frame;
    } else {
      if (command.kind === "change")
        Object.assign(this.setup.stages[command.stage], { config: command.config, controls: command.controls });
      if (command.kind === "watch") this.watchers += command.watching ? 1 : -1;
      this.graphs.forEach((graph, pair) => {
        const { filter } = graph.stages[command.stage];
        graph.asleep = false;
        if (command.kind === "change")
          this.change(pair, () => filter?.change(command.config, frame, graph.feedsOf(command.controls)));
        // A browser may round a parameter's time down.
        else if (command.kind === "onset") filter?.markOnset(frame - 1);
        else if (filter) filter.watched = command.watching;
      });
    }
  }

  protected free(): void {
    for (const { arena } of this.graphs) arena.free();
  }

  private addControl(): void {
    this.held.push(new Float32Array(1));
    this.setup.controls.push(0);
    this.setup.slots.push(-1);
  }

  /** If there is no room for a change, the graph starts afresh in JavaScript, as it was last asked to be. */
  private change(pair: number, attempt: () => void): void {
    try {
      attempt();
    } catch (error) {
      if (!(error instanceof OutOfMemory)) throw error;
      const old = this.graphs[pair];
      old.arena.free();
      this.graphs[pair] = new Graph(this.module.kernels.inScript(), this.module, this.setup, 2 * pair);
      this.graphs[pair].stages.forEach(({ filter }, i) => filter && (filter.watched = !!old.stages[i].filter?.watched));
    }
  }

  private isIdle(inputs: Float32Array[][]): boolean {
    for (let i = 0; i < this.graphs.length; i++) if (!this.graphs[i].asleep) return false;
    for (let i = 0; i < this.setup.inputs; i++) if (inputs[i].length > 0) return false;
    return true;
  }

  private fadeIn(outputs: Float32Array[][], frames: number): void {
    const length = HANDOVER_SECONDS * sampleRate;
    for (let output = 0; output < outputs.length; output++) {
      for (let channel = 0; channel < outputs[output].length; channel++) {
        const samples = outputs[output][channel];
        for (let i = 0; i < frames; i++)
          samples[i] *= Math.min(Math.max((this.clock.frame + i - this.opensAt) / length, 0), 1);
      }
    }
    this.closed = this.clock.frame < this.opensAt + length;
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
