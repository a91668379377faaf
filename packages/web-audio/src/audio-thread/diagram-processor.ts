import { createBlock } from "@buttertone/core/process";
import { HANDOVER_SECONDS, type Addressed, type GraphCommand, type GraphReport, type GraphSetup } from "../protocol.js";
import { AddressedProcessor } from "./addressed-processor.js";
import { Clock } from "./clock.js";
import type { Feeds } from "./graph.js";

export type GraphOptions = ProcessorOptions<GraphSetup & Addressed<GraphCommand>>;

export type StageCommand = Extract<GraphCommand, { stage: number }>;

/** A processor that the browser has not run for this long leads nowhere. */
const UNHEARD_SECONDS = 1;

/**
 * What any processor needs to play a diagram: its controls, and the fades of a handover. The controls arrive at inputs and
 * not as AudioParams, because an idle input costs less than an idle parameter, which Chromium looks up by name in every
 * block.
 */
export abstract class DiagramProcessor extends AddressedProcessor<GraphCommand> {
  /** The node's own inputs, and then those of its taps, which put them here. */
  readonly inputs: Float32Array[][];
  /** It starts out plugged, and stays so where a subclass reads the controls from AudioParams. */
  protected readonly feeds: Feeds;
  protected readonly block = createBlock();
  protected readonly clock = new Clock();
  /** The frames at which it starts to fade in, and to fade out. */
  protected readonly gate = { open: -Infinity, close: Infinity };
  /** Where a mono control is once the browser has mixed it up: in 5.1 that is the centre. */
  private readonly controlChannel: number;
  private readonly held: Float32Array[];

  constructor(protected readonly setup: GraphSetup) {
    super();
    this.controlChannel = setup.channels === 6 ? 2 : 0;
    this.held = setup.controls.map((value) => Float32Array.of(value));
    this.feeds = { values: [...this.held], plugged: true };
    this.inputs = Array.from({ length: setup.inputs }, () => []);
    if (!setup.closed) return;
    this.gate.open = Infinity;
    this.port.postMessage("running" satisfies GraphReport);
  }

  /** Whether its tail has died away. */
  protected abstract isSilent(): boolean;
  protected abstract obeyStage(command: StageCommand, frame: number): void;
  /** Hears that a control holds a new value. */
  protected abstract markStale(): void;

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
      this.markStale();
    } else if (command.kind === "route") {
      this.setup.slots[command.control] = command.slot;
    } else if ("stage" in command) {
      this.obeyStage(command, frame);
    } else {
      this.gate[command.kind] = frame;
    }
  }

  protected isIdle(): boolean {
    return this.isSilent() || Number(currentFrame) - this.clock.frame > UNHEARD_SECONDS * sampleRate;
  }

  protected fade(outputs: Float32Array[][], frames: number): void {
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

  private addControl(): void {
    this.held.push(new Float32Array(1));
    this.setup.controls.push(0);
    this.setup.slots.push(-1);
  }
}
