/** The entry point of the synth's worklet module. */
import { CHUNK, createBlock } from "@buttertone/core/process";
import { KnownWaves, Synth, SYNTH_KERNELS } from "@buttertone/core/synth";
import type { Addressed, SynthCommand, SynthReport, SynthSetup } from "../protocol.js";
import { AddressedProcessor, register } from "./addressed-processor.js";
import { Clock } from "./clock.js";
import { Tap } from "./extensions.js";
import { SynthControls } from "./synth-controls.js";

class SynthProcessor extends AddressedProcessor<SynthCommand> {
  /** The node's own inputs, and then those of its taps, which put them here. */
  readonly inputs: Float32Array[][] = [];
  private parts: { synth: Synth; controls: SynthControls; waves: KnownWaves } | undefined;
  private readonly clock = new Clock();
  private readonly block = createBlock();
  private sounding = false;
  private watched = false;
  /** The time of the last event that it has to play. */
  private busyUntil = 0;

  constructor({ processorOptions }: ProcessorOptions<SynthSetup & Addressed<SynthCommand>>) {
    super();
    const synth = new Synth(SYNTH_KERNELS, sampleRate, processorOptions.stereo);
    this.parts = { synth, controls: new SynthControls((path) => synth.drive(path)), waves: new KnownWaves() };
    this.listen(processorOptions);
    this.port.postMessage("running" satisfies SynthReport);
  }

  process(ownInputs: Float32Array[][], outputs: Float32Array[][]): boolean {
    const { block, parts, inputs, clock } = this;
    const channels = outputs[0];
    // Chromium gives no channels for an output that leads nowhere.
    if (!parts || channels.length === 0) return this.alive;
    const { synth, controls } = parts;
    const { length } = channels[0];
    clock.advance(length);
    for (let i = 0; i < ownInputs.length; i++) inputs[i] = ownInputs[i];
    for (block.at = 0; block.at < length; block.at += block.frames) {
      const frame = clock.frame + block.at;
      block.frames = Math.min(length - block.at, CHUNK, controls.feed(inputs, frame) - frame) | 0;
      this.sounding = synth.process(block, frame, clock.missed && block.at === 0);
      if (!this.sounding) continue;
      this.copy(synth.left, channels[0]);
      if (channels.length > 1) this.copy(synth.right, channels[1]);
    }
    if (this.watched && clock.isReportDue(length))
      this.port.postMessage({ ...synth.read(), time: (clock.frame + length) / sampleRate } satisfies SynthReport);
    return true;
  }

  protected obey(command: SynthCommand): void {
    const { parts } = this;
    if (!parts) return;
    if ("control" in command) return parts.controls.obey(command);
    if (command.kind === "burst") return command.events.forEach((event) => this.obey(event));
    if (command.kind === "watch") return void (parts.synth.watching = this.watched = command.watching);
    if (command.kind === "set") command.program &&= parts.waves.putBack(command.program);
    parts.synth.schedule(command);
    this.busyUntil = Math.max(this.busyUntil, command.time);
  }

  protected isIdle(): boolean {
    // A second to spare, for the last event to have been played.
    return !this.sounding && Number(currentFrame) / sampleRate > this.busyUntil + 1;
  }

  protected free(): void {
    this.parts?.synth.dispose();
    this.parts = undefined;
  }

  private copy(from: Float32Array, to: Float32Array): void {
    const { at, frames } = this.block;
    if (frames === CHUNK) to.set(from, at);
    else for (let i = 0; i < frames; i++) to[at + i] = from[i];
  }
}

register({ synth: SynthProcessor, tap: Tap });
