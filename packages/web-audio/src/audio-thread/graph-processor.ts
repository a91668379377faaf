import { CEILING, CHUNK, createBlock, sharedKernel, type Block } from "@buttertone/core/process";
import { HANDOVER_SECONDS, type Addressed, type GraphCommand, type GraphReport, type GraphSetup } from "../protocol.js";
import { AddressedProcessor } from "./addressed-processor.js";
import { Clock } from "./clock.js";
import { Graph } from "./graph.js";

const REPORTS_PER_SECOND = 60;

/**
 * Runs a list of stages. Its controls arrive at inputs and not as AudioParams, because an idle input
 * costs next to nothing, while Chromium looks every parameter up by name in every block.
 */
export class GraphProcessor extends AddressedProcessor<GraphCommand> {
  protected readonly block: Block;
  private readonly graphs: Graph[];
  private readonly audioInputs: number;
  /** Where a mono control is once the browser has mixed it up: in 5.1 that is the centre. */
  private readonly controlChannel: number;
  private readonly held: Float32Array[];
  private readonly report = { stage: 0, time: NaN, frequency: NaN, Q: NaN, gain: NaN } satisfies GraphReport;
  private readonly clock = new Clock();
  private holds = 0;
  private watchers = 0;
  private framesToReport = 0;
  private closed: boolean;
  private opensAt = Infinity;

  constructor({ processorOptions: setup }: ProcessorOptions<GraphSetup & Addressed<GraphCommand>>) {
    super();
    this.audioInputs = setup.inputs;
    this.controlChannel = setup.channels === 6 ? 2 : 0;
    this.held = setup.controls.map((value) => Float32Array.of(value));
    this.block = createBlock(this.held);
    this.graphs = Array.from(
      { length: Math.ceil(setup.channels / 2) },
      (_, pair) => new Graph(setup.stages, sharedKernel(), this.block, 2 * pair),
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
    const start = clock.frame;
    if (clock.missed) for (let i = 0; i < graphs.length; i++) graphs[i].reset();
    this.readControls(inputs, parameters);

    for (block.at = 0; block.at < frames; block.at += block.frames) {
      block.frames = Math.min(frames - block.at, CHUNK);
      for (let i = 0; i < stages.length; i++) stages[i].filter?.cut(block, start + block.at);
      for (let i = 0; i < graphs.length; i++) graphs[i].process(inputs, outputs, start + block.at);
    }
    if (this.closed) this.fadeIn(outputs, frames);
    if (this.watchers > 0) this.sendReports(frames);
    return true;
  }

  protected readControls(inputs: Float32Array[][], _parameters: Record<string, Float32Array>): void {
    const { block, held, controlChannel } = this;
    block.revision = this.holds;
    for (let i = 0; i < held.length; i++) {
      const input = inputs[this.audioInputs + i];
      const fed = input.length > controlChannel;
      block.controls[i] = fed ? input[controlChannel] : held[i];
      if (fed) block.revision = NaN;
    }
  }

  protected obey(command: GraphCommand): void {
    const frame = "time" in command ? Math.round(command.time * sampleRate) : 0;
    if (command.kind === "hold") {
      this.held[command.control][0] = command.value;
      this.holds++;
    } else if (command.kind === "open") {
      this.opensAt = frame;
    } else {
      for (const { stages } of this.graphs) {
        const { filter } = stages[command.stage];
        if (command.kind === "change") filter?.change(command.config, frame);
        // A browser may round a parameter's time down.
        else if (command.kind === "onset") filter?.markOnset(frame - 1);
        else if (filter) filter.watched = command.watching;
      }
      if (command.kind === "watch") this.watchers += command.watching ? 1 : -1;
    }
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
      const { cutoff, glides } = filter.engine;
      report.frequency = Math.min(cutoff, CEILING * sampleRate);
      report.Q = glides[2].value;
      report.gain = glides[3].value;
      this.port.postMessage(report);
    }
  }
}
