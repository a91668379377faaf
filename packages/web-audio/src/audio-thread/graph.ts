import {
  ControlFeed,
  createAudio,
  DEFAULT_SMOOTHING,
  LiveFilter,
  MAX_FACTOR,
  readAudio,
  writeAudio,
  type Arena,
  type Block,
  type FilterDsp,
  type Samples,
} from "@buttertone/core/process";
import type { GraphSetup, Source, Stage } from "../protocol.js";
import type { Bus, GraphKernels, GraphResources, Runner } from "./runner.js";
import { Mixer } from "./mixer.js";

interface Running extends Bus {
  /** It has one of these two. */
  filter: LiveFilter | undefined;
  runner: Runner | undefined;
  /** What a filter reads, and an input that is added to that. */
  source: Bus;
  auxInput: Bus | undefined;
  /** The node's output, or -1. */
  output: number;
  /** Whether it matters even if its output leads nowhere. */
  needed: boolean;
  /** Whether it was left out of the last block, so that what it holds is stale. */
  skipped: boolean;
}

/** What feeds a node's controls in the present call. */
export interface Feeds {
  values: Samples[];
  /** Whether any of them comes from the browser. If none does, each is the one value that its control holds. */
  plugged: boolean;
}

const sourcesOf = (stage: Stage): Source[] => (stage.kind === "mix" ? stage.sources : [stage.source]);

/** A node's list of stages, for one pair of its channels. */
export class Graph<Dsp extends FilterDsp> {
  readonly stages: Running[] = [];
  /** Whether it has nothing to do until there is input, or it is told something. */
  asleep = false;
  /** Whether its controls must be fed even though nothing is plugged into them. */
  stale = true;
  private readonly inputs: Bus[];
  private readonly controls: ControlFeed[];
  /** By control: whether a stage drives it, and no input. */
  private readonly driven: boolean[];

  /** @param left - The first channel of the pair. */
  constructor(
    readonly arena: Arena<Dsp>,
    module: GraphKernels<Dsp>,
    { inputs, controls, stages }: GraphSetup,
    private readonly left: number,
  ) {
    const createBus = () => ({ audio: createAudio(arena, MAX_FACTOR), sounding: false });
    this.inputs = Array.from({ length: inputs }, createBus);
    this.controls = controls.map(() => new ControlFeed(arena));
    this.driven = controls.map((_, control) =>
      stages.some((stage) => stage.kind === "unit" && stage.drives?.includes(control)),
    );
    const resources: GraphResources<Dsp> = {
      arena,
      controls: this.controls,
      stages: this.stages,
      busOf: (source) => (source < 0 ? this.inputs[~source] : this.stages[source]),
      smoothingOf: (stage) => () => this.stages[stage ?? -1]?.filter?.units[0]?.smoothing ?? DEFAULT_SMOOTHING,
    };
    const read = stages.flatMap(sourcesOf);
    stages.forEach((stage, index) => {
      const [first] = sourcesOf(stage);
      const filters = stage.kind === "filter";
      // The last stage to read a source works on it in place.
      const later = stages.slice(index).flatMap(sourcesOf).slice(1);
      const inPlace = (filters || stage.kind === "mix") && !later.includes(first);
      this.stages.push({
        audio: (inPlace ? resources.busOf(first) : createBus()).audio,
        sounding: false,
        filter: filters ? new LiveFilter(arena, stage.config, this.feedsOf(stage.controls), sampleRate) : undefined,
        runner: filters
          ? undefined
          : stage.kind === "mix"
            ? new Mixer(stage, resources)
            : module.createUnitRunner?.(stage, resources),
        source: resources.busOf(first),
        auxInput: filters && stage.auxInput ? resources.busOf(stage.auxInput) : undefined,
        output: stage.output ?? -1,
        needed: read.includes(index) || (stage.kind === "unit" && !!stage.drives),
        skipped: false,
      });
    });
  }

  /** Runs a block, which starts at `frame` on the audio clock. Outputs arrive silent. */
  process(inputs: Float32Array[][], feeds: Feeds, outputs: Float32Array[][], block: Block, frame: number): void {
    const { stages, controls, left } = this;
    const { kernel } = this.arena;
    let sounding = false;
    for (let i = 0; i < this.inputs.length; i++) {
      // An input has no channels once its source has stopped, and one if it is mono.
      const bus = this.inputs[i];
      const input = inputs[i];
      bus.sounding =
        input.length > left &&
        readAudio(kernel, bus.audio, input[left], input[Math.min(left + 1, input.length - 1)], block);
      sounding ||= bus.sounding;
    }
    if (this.asleep && !sounding) return;
    if (this.stale || feeds.plugged) {
      for (let i = 0; i < controls.length; i++)
        if (!this.driven[i]) controls[i].feed(feeds.values[i], block.at, block.frames);
    }
    this.stale = feeds.plugged;

    this.asleep = !sounding;
    block.onset = -1;
    for (let index = 0; index < stages.length; index++) {
      const stage = stages[index];
      const { filter, runner, audio } = stage;
      // An output that leads nowhere has no outlet yet, or in Chromium no channels.
      const channels = stage.output < 0 ? 0 : (outputs[stage.output]?.length ?? 0);
      const wanted = channels > 0 || stage.needed;
      if (wanted && stage.skipped) (filter ?? runner)?.reset();
      stage.skipped = !wanted;
      if (filter) stage.sounding = wanted && filter.process(audio, block, frame, this.gather(stage, block.frames));
      else if (runner) stage.sounding = wanted && runner.process(audio, block);
      if (stage.sounding || filter?.asleep === false) this.asleep = false;
      if (!stage.sounding || channels <= left) continue;
      const output = outputs[stage.output];
      writeAudio(kernel, audio, output[left], output[Math.min(left + 1, channels - 1)], block);
    }
  }

  /** Makes those that it lacks. */
  feedsOf(lists: number[][]): ControlFeed[][] {
    const { controls } = this;
    const last = Math.max(...lists.flat());
    while (controls.length <= last) controls.push(new ControlFeed(this.arena));
    this.stale = true;
    return lists.map((indices) => indices.map((control) => controls[control]));
  }

  reset(): void {
    for (let i = 0; i < this.stages.length; i++) this.stages[i].skipped = true;
  }

  /** Puts what a filter reads in its own audio, and tells whether that has any sound. */
  private gather({ audio, source, auxInput }: Running, frames: number): boolean {
    const { dsp, samples } = this.arena.kernel;
    if (source.sounding && source.audio !== audio) dsp.copyAudio(source.audio, audio, frames);
    if (!auxInput?.sounding) return source.sounding;
    for (let i = 0, to = audio >> 3, from = auxInput.audio >> 3; i < 2 * frames; i++) {
      samples[to + i] = (source.sounding ? samples[to + i] : 0) + samples[from + i];
    }
    return true;
  }
}
