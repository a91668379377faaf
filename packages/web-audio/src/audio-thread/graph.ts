import { LiveFilter, readAudio, writeAudio, type Block, type Kernel } from "@buttertone/core/process";
import type { Source, Stage } from "../protocol.js";
import { Mixer, type Loader } from "./mixer.js";

interface Running {
  filter: LiveFilter | undefined;
  mixer: Mixer | undefined;
  /** A filter's source, or a mix's last one. */
  source: Source;
  /** An input that is added to a filter's source, or 0. */
  aside: Source;
  /** The node's output, or -1. */
  output: number;
  /** Whether a later stage reads it. */
  read: boolean;
  /** Its latest result, if that is read after the kernel has moved on. */
  kept: Float64Array | undefined;
  sounding: boolean;
  /** Whether it was left out of the last block, so that what it holds is stale. */
  skipped: boolean;
}

/** A node's list of stages, for one pair of its channels. Audio stays in the kernel from one stage to the next. */
export class Graph implements Loader {
  readonly stages: Running[];
  private inputs: Float32Array[][] = [];
  /** The stage whose result is in the kernel, or -1. */
  private loaded = -1;
  private readonly spare: Float64Array;

  /** @param left - The first channel of the pair. */
  constructor(
    stages: Stage[],
    private readonly kernel: Kernel,
    private readonly block: Block,
    private readonly left: number,
  ) {
    this.spare = kernel.audio[1].slice();
    const sources = stages.map((stage) => (stage.kind === "filter" ? [stage.source] : stage.sources));
    this.stages = stages.map((stage, index) => ({
      filter: stage.kind === "filter" ? new LiveFilter(stage.config, stage.controls, kernel, sampleRate) : undefined,
      mixer: stage.kind === "filter" ? undefined : new Mixer(stage, kernel),
      source: sources[index][sources[index].length - 1],
      aside: (stage.kind === "filter" && stage.aside) || 0,
      output: stage.output ?? -1,
      read: sources.flat().includes(index),
      kept: sources.some(
        (list, reader) =>
          list.includes(index) && (reader !== index + 1 || list.at(-1) !== index || "aside" in stages[reader]),
      )
        ? kernel.audio[1].slice()
        : undefined,
      sounding: false,
      skipped: false,
    }));
  }

  /** Runs the block, which starts at `frame` on the audio clock. Outputs arrive silent. */
  process(inputs: Float32Array[][], outputs: Float32Array[][], frame: number): void {
    const { stages, kernel, block, left } = this;
    this.inputs = inputs;
    this.loaded = -1;
    for (let index = 0; index < stages.length; index++) {
      const stage = stages[index];
      const { filter, mixer, source } = stage;
      // Chromium gives no channels for an output that leads nowhere.
      const channels = stage.output < 0 ? 0 : outputs[stage.output].length;
      const wanted = channels > 0 || stage.read;
      if (wanted && stage.skipped) filter?.reset();
      stage.skipped = !wanted;
      if (!wanted) continue;

      const lead = mixer && stages[source].filter;
      if (filter) stage.sounding = filter.process(block, frame, this.loadWith(source, stage.aside));
      else if (mixer && lead) stage.sounding = mixer.process(block, this, lead);
      this.loaded = index;
      if (!stage.sounding) continue;
      stage.kept?.set(kernel.audio[1]);
      if (channels <= left) continue;
      const output = outputs[stage.output];
      writeAudio(kernel, output[left], output[Math.min(left + 1, channels - 1)], block.at, block.frames);
    }
  }

  reset(): void {
    for (let i = 0; i < this.stages.length; i++) this.stages[i].skipped = true;
  }

  private loadWith(source: Source, aside: Source): boolean {
    if (!aside || !this.load(aside)) return this.load(source);
    const audio = this.kernel.audio[1];
    this.spare.set(audio);
    if (this.load(source)) for (let i = 0; i < audio.length; i++) audio[i] += this.spare[i];
    return true;
  }

  load(source: Source): boolean {
    const { kernel, block, left } = this;
    if (source < 0) {
      // An input has no channels once its source has stopped, and one if it is mono.
      const input = this.inputs[~source];
      if (input.length <= left) return false;
      this.loaded = -1;
      return readAudio(kernel, input[left], input[Math.min(left + 1, input.length - 1)], block.at, block.frames);
    }
    const { kept, sounding } = this.stages[source];
    if (sounding && kept && this.loaded !== source) {
      kernel.audio[1].set(kept);
      this.loaded = source;
    }
    return sounding;
  }
}
