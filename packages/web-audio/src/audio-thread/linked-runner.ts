import {
  clearAudio,
  ControlFeed,
  createAudio,
  readAudio,
  writeAudio,
  type Arena,
  type Block,
  type EffectDsp,
  type Pointer,
} from "@buttertone/core/process";
import type { GraphSetup, UnitStage } from "../protocol.js";
import type { Feeds } from "./graph.js";
import { makeUnit } from "./unit-runner.js";

/** Runs a LinkedUnit of core's table. */
export class LinkedRunner {
  /** Whether it has nothing left to play. */
  resting = true;
  /** Whether its controls must be fed even though nothing is plugged into them. */
  stale = true;
  private readonly pairs: Pointer<"Audio">[] = [];
  private readonly controls: ControlFeed[];
  private readonly unit: Pointer<"Unit">;
  /** A level has a value in silence too, so its unit runs on. */
  private readonly givesLevel: boolean;
  /** Whether it was left out of the last block, or has not had one. */
  private skipped = true;

  constructor(
    readonly arena: Arena<EffectDsp>,
    { controls, stages }: GraphSetup,
  ) {
    const stage = stages[0] as UnitStage;
    this.controls = controls.map(() => new ControlFeed(arena));
    this.unit = makeUnit(arena, stage, this.controls).unit;
    this.givesLevel = stage.linked === "level";
  }

  get channels(): number {
    return 2 * this.pairs.length;
  }

  get reading(): number {
    return this.arena.kernel.dsp.readingOf(this.unit);
  }

  /** Forgets what it holds, which is stale after blocks that it has missed. */
  reset(): void {
    this.skipped = true;
  }

  widen(channels: number): this {
    while (this.channels < channels) {
      const audio = createAudio(this.arena, 1);
      this.arena.make((dsp) => dsp.addPair(this.unit, audio));
      this.pairs.push(audio);
    }
    return this;
  }

  /** The output arrives silent. */
  process(input: Float32Array[], feeds: Feeds, output: Float32Array[], block: Block): void {
    const { pairs, controls, unit } = this;
    const { kernel } = this.arena;
    const { dsp } = kernel;
    let sounding = false;
    for (let pair = 0, left = 0; pair < pairs.length; pair++, left += 2) {
      if (input.length <= left) clearAudio(kernel, pairs[pair]);
      else if (readAudio(kernel, pairs[pair], input[left], input[Math.min(left + 1, input.length - 1)], block))
        sounding = true;
    }
    if (!sounding && this.resting && !this.givesLevel) return this.reset();
    if (this.skipped) dsp.resetUnit(unit);
    this.skipped = false;
    if (this.stale || feeds.plugged)
      for (let i = 0; i < controls.length; i++) controls[i].feed(feeds.values[i], block.at, block.frames);
    this.stale = feeds.plugged;
    dsp.processUnit(unit, pairs[0], block.frames, -1, block.flushes);
    this.resting = !sounding && !!dsp.isSilent(unit);
    for (let pair = 0, left = 0; pair < pairs.length && left < output.length; pair++, left += 2)
      writeAudio(kernel, pairs[pair], output[left], output[Math.min(left + 1, output.length - 1)], block);
  }
}
