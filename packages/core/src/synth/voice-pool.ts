import type { SynthDsp } from "../generated/exports.js";
import { SOURCES, VOICE_FILTER } from "../generated/layouts.js";
import type { Arena } from "../process/arena.js";
import type { ControlFeed } from "../process/control-feed.js";
import { filterOptions, serveCoefficients } from "../process/filter-parts.js";
import type { Pointer } from "../process/pointer.js";
import { createContext, type UnitLayout } from "../process/unit-context.js";
import type { TimbreConfig } from "./config.js";
import type { Tables } from "./tables.js";
import type { Wavetable } from "./wavetable.js";

/** What the pools of one synth have in common. */
export interface SynthResources {
  arena: Arena<SynthDsp>;
  sampleRate: number;
  tables: Tables;
  /** A voice that never plays. */
  silent: Pointer<"Voice">;
  /** Carries one of a SynthConfig's `values` into the kernel. */
  feeds: ReadonlyMap<string, ControlFeed>;
}

/** Makes the VoicePool of dsp/voices/voice-pool.ts for one timbre, and frees it once nothing holds it. */
export class VoicePool {
  readonly pointer: Pointer<"VoicePool">;
  /** How many voices play in it. */
  size = 0;
  freed = false;
  private holders = 0;
  private readonly arena: Arena<SynthDsp>;
  /** The source's, and the filter's if there is one. */
  private readonly contexts: Pointer<"UnitContext">[];
  private readonly waves: Wavetable[] = [];

  constructor(
    private readonly resources: SynthResources,
    readonly timbre: TimbreConfig,
    readonly capacity: number,
  ) {
    const { sampleRate, feeds, silent } = resources;
    const { source, filter: chain } = timbre;
    const arena = (this.arena = resources.arena.child());
    const layout = SOURCES[source.unit];
    const options = Object.fromEntries(
      Object.entries(source.options).map(([name, value]) => [name, Array.isArray(value) ? this.upload(value) : value]),
    );
    const inputOf = (name: string) => feeds.get(`source.${name}`);
    this.contexts = [arena.make((dsp) => createContext<UnitLayout>(dsp, layout, { sampleRate, inputOf, options }))];
    const filter = chain ? this.createFilter(chain) : 0;
    this.pointer = arena.make((dsp) => dsp.createVoicePool(layout.kind, this.contexts[0], filter, capacity, silent));
  }

  hold(): this {
    this.holders++;
    return this;
  }

  release(): void {
    if (--this.holders > 0) return;
    for (const wave of this.waves) this.resources.tables.release(wave);
    this.arena.free();
    this.freed = true;
  }

  /** Takes over from the pool that notes were started in until now, if there was one. */
  begin(previous: VoicePool | undefined, smoothing: number): void {
    const { contexts } = this;
    const { dsp } = this.arena.kernel;
    for (let i = 0; i < contexts.length; i++) {
      if (previous && previous !== this) dsp.continueParameters(contexts[i], previous.contexts[i]);
      dsp.setSmoothing(contexts[i], smoothing);
    }
  }

  /** Its next parameters are taken as they are. */
  resetParameters(): void {
    for (let i = 0; i < this.contexts.length; i++) this.arena.kernel.dsp.resetParameters(this.contexts[i]);
  }

  private upload(wave: Wavetable): number {
    this.waves.push(wave);
    return this.resources.tables.acquire(wave);
  }

  private createFilter(chain: NonNullable<TimbreConfig["filter"]>): Pointer<"VoiceFilter" | "Part"> {
    const { arena, resources } = this;
    const [config] = chain.filters;
    const { Q, gain, drive, morph } = config.limits;
    const context = arena.make((dsp) =>
      createContext(dsp, VOICE_FILTER, {
        sampleRate: resources.sampleRate,
        inputOf: (name) => resources.feeds.get(`filter.${name}`),
        options: filterOptions(chain, 0),
        ranges: { Q: { ...Q, logarithmic: false }, gain, drive, morph },
      }),
    );
    const filter = arena.make((dsp) => dsp.createVoiceFilter(context));
    serveCoefficients(arena, arena.kernel.dsp.coefficientsOf(filter), config);
    this.contexts.push(context);
    return filter;
  }
}
