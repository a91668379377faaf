/** The entry point of the synth's worklet module. */
import { CHUNK, createBlock } from "@buttertone/core/process";
import { Synth, SYNTH_KERNELS, type Drive } from "@buttertone/core/synth";
import type { Addressed, SynthCommand, SynthSetup } from "../protocol.js";
import { AddressedProcessor, register } from "./addressed-processor.js";
import { Clock } from "./clock.js";

/** Each of its inputs carries a control. */
class SynthProcessor extends AddressedProcessor<SynthCommand> {
  private synth: Synth | undefined;
  private readonly clock = new Clock();
  private readonly held: Float32Array[];
  private readonly drives: Drive[];
  private readonly block = createBlock();
  private sounding = false;
  /** The time of the last event that it has to play. */
  private busyUntil = 0;

  constructor({ processorOptions }: ProcessorOptions<SynthSetup & Addressed<SynthCommand>>) {
    super();
    const synth = (this.synth = new Synth(SYNTH_KERNELS, sampleRate, false));
    this.held = processorOptions.paths.map(() => new Float32Array(1));
    this.drives = processorOptions.paths.map((path) => synth.drive(path));
    this.listen(processorOptions);
    this.port.postMessage("running");
  }

  process(inputs: Float32Array[][], outputs: Float32Array[][]): boolean {
    const { block, synth, held, drives, clock } = this;
    // Chromium gives no channels for an output that leads nowhere.
    if (!synth || outputs[0].length === 0) return this.alive;
    const output = outputs[0][0];
    clock.advance(output.length);
    for (let i = 0; i < held.length; i++) drives[i].samples = inputs[i].length > 0 ? inputs[i][0] : held[i];
    for (block.at = 0; block.at < output.length; block.at += CHUNK) {
      block.frames = Math.min(output.length - block.at, CHUNK);
      this.sounding = synth.process(block, clock.frame + block.at, clock.missed && block.at === 0);
      if (!this.sounding) continue;
      if (block.frames === CHUNK) output.set(synth.left, block.at);
      else for (let i = 0; i < block.frames; i++) output[block.at + i] = synth.left[i];
    }
    return true;
  }

  protected obey(command: SynthCommand): void {
    if (command.kind === "hold") return void (this.held[command.control][0] = command.value);
    if (command.kind === "burst") return command.events.forEach((event) => this.obey(event));
    this.synth?.schedule(command);
    this.busyUntil = Math.max(this.busyUntil, command.time);
  }

  protected isIdle(): boolean {
    // A second to spare, for the last event to have been played.
    return !this.sounding && Number(currentFrame) / sampleRate > this.busyUntil + 1;
  }

  protected free(): void {
    this.synth?.dispose();
    this.synth = undefined;
  }
}

register({ synth: SynthProcessor });
