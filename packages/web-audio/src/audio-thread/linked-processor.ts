import { CHUNK, EFFECT_KERNELS, OutOfMemory } from "@buttertone/core/process";
import type { GraphCommand, GraphReport } from "../protocol.js";
import { LinkedRunner } from "./linked-runner.js";
import { DiagramProcessor, type GraphOptions, type StageCommand } from "./diagram-processor.js";

/** It fades in this much later than what it replaces fades out, so that no rounding makes the two add up to over 1. */
const OPENING_LAG_FRAMES = 8;

/** Plays a diagram whose one stage is a unit that needs all the channels at once. */
export class LinkedProcessor extends DiagramProcessor {
  private runner: LinkedRunner | undefined;
  private readonly report = { stage: 0, reading: NaN } satisfies GraphReport;
  private watched = false;

  constructor({ processorOptions: setup }: GraphOptions) {
    super(setup);
    this.runner = this.createRunner(1);
    this.listen(setup);
  }

  process(ownInputs: Float32Array[][], outputs: Float32Array[][], parameters: Record<string, Float32Array>): boolean {
    const output = outputs[0];
    // Chromium gives no channels for an output that leads nowhere.
    if (!this.runner || output.length === 0) return this.alive;
    const { block, clock, inputs, feeds } = this;
    const input = ownInputs[0];
    const frames = output[0].length;
    clock.advance(frames);
    for (let i = 0; i < ownInputs.length; i++) inputs[i] = ownInputs[i];
    if (input.length > this.runner.channels) this.runner = this.widen(this.runner, input.length);
    const { runner } = this;
    if (clock.missed) runner.reset();
    this.readControls(parameters, ownInputs.length);
    for (block.at = 0; block.at < frames; block.at += block.frames) {
      block.frames = Math.min(frames - block.at, CHUNK);
      runner.process(input, feeds, output, block);
    }
    this.fade(outputs, frames);
    if (this.watched && this.clock.isReportDue(frames) && runner.reading !== this.report.reading) {
      this.report.reading = runner.reading;
      this.port.postMessage(this.report);
    }
    return true;
  }

  protected override obey(command: GraphCommand): void {
    super.obey(command);
    if (command.kind === "open") this.gate.open += OPENING_LAG_FRAMES;
  }

  protected obeyStage(command: StageCommand): void {
    if (command.kind === "watch") this.watched = command.watching;
  }

  protected markStale(): void {
    if (this.runner) this.runner.stale = true;
  }

  protected isSilent(): boolean {
    return !!this.runner?.resting;
  }

  protected free(): void {
    this.runner?.arena.free();
    this.runner = undefined;
  }

  private createRunner(channels: number): LinkedRunner {
    return EFFECT_KERNELS.build((arena) => new LinkedRunner(arena, this.setup).widen(channels));
  }

  /** This allocates, but only when the input gets wider. If there is no room, the unit starts afresh where there is. */
  private widen(runner: LinkedRunner, channels: number): LinkedRunner {
    try {
      return runner.widen(channels);
    } catch (error) {
      if (!(error instanceof OutOfMemory)) throw error;
      runner.arena.free();
      return this.createRunner(channels);
    }
  }
}
