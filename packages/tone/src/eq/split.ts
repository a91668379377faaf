import type { Design, FilterType } from "@buttertone/core";
import type { Layout } from "@buttertone/core/design";
import {
  FILTER_DEFAULTS,
  type Channels,
  type Host,
  type HostedFilter,
  type Shape,
  type Source,
} from "@buttertone/web-audio/main-thread";
import type { BaseContext } from "tone";
import { createModel, playModel, type FilterModel } from "../filter/filter-model.js";
import { Filter } from "../filter/filter.js";
import { Wiring } from "../filter/wiring.js";
import { Timeline, withChanges } from "../options/timeline.js";
import { series, transferOf, type Transfer } from "../response/transfer.js";
import type { ControlUnit } from "../signal/lazy-param.js";
import { LazySignal } from "../signal/lazy-signal.js";
import { allowCycle } from "../signal/inlet.js";
import type { AddFilter, Arrangement } from "./arrangements.js";
import type { CrossoverFamily } from "./sloped.js";

export interface Slope {
  family: CrossoverFamily;
  rolloff: number;
  smoothing: number;
}

interface SplitSettings extends Slope {
  frequencies: number[];
  Q: number;
  channels: Channels;
}

/** A Linkwitz-Riley lowpass and highpass sum to the Butterworth allpass of half their order. */
function shapeFor(type: FilterType, { family, rolloff, smoothing }: Slope): Partial<Shape> {
  if (type !== "allpass" || family === "biquad") return { type, family, rolloff, smoothing };
  return { type, family: "butterworth", rolloff: rolloff / 2, smoothing };
}

export const USUAL_ROLLOFF = { "linkwitz-riley": -24, biquad: -12 } as const;

/** A rolloff that was left at one family's usual becomes the other's. */
function withSlope(slope: Slope, { family = slope.family, rolloff, smoothing }: Partial<Slope>): Slope {
  const kept = slope.rolloff === USUAL_ROLLOFF[slope.family] ? USUAL_ROLLOFF[family] : slope.rolloff;
  return withChanges(slope, { family, rolloff: rolloff ?? kept, smoothing });
}

/** At -12 the two sides are in opposite phase, and would cancel at the split. */
function polarity({ type, family, rolloff }: Shape): Partial<Layout> {
  if (family === "biquad") return {};
  return {
    polarity: type === "highpass" && rolloff === -12 ? -1 : 1,
    invertsAtZero: type === "allpass" && rolloff === -6,
  };
}

/** The host that a larger node gives as a constructor's second argument. */
export function hostIn([, second]: unknown[]): Host | undefined {
  return typeof second === "object" && second !== null && "addFilter" in second ? (second as Host) : undefined;
}

/** The filters of a crossover, as stages of one host. The last on each band's path is a Filter, and has an output. */
export class Split {
  readonly bands: Filter[] = [];
  readonly frequencies: LazySignal<"frequency">[];
  readonly Q: LazySignal<"positive">;
  readonly slope: Timeline<Slope>;
  /** The controls that a crossover leaves at their defaults. */
  private readonly unused: FilterModel;
  private readonly inner: { model: FilterModel; stage: HostedFilter }[] = [];
  /** For each stage, the filters that the sound has passed on its way out of it. */
  private readonly paths = new Map<Source, (() => Design)[]>();

  /** @param exposed - Whether its bands are patched by the user, and not only mixed inside the worklet. */
  constructor(
    private readonly context: BaseContext,
    readonly host: Host,
    input: Source,
    { frequencies, Q, channels, family, rolloff, smoothing }: SplitSettings,
    exposed: boolean,
    arrange: Arrangement,
  ) {
    const slope = { family, rolloff, smoothing };
    this.Q = new LazySignal(context, "Q", "positive", Q);
    this.slope = new Timeline(this.Q, slope, { reduce: withSlope, play: (next, time) => this.play(next, time) });
    this.frequencies = frequencies.map((hz) => new LazySignal(context, "frequency", "frequency", hz));
    this.unused = createModel(context, FILTER_DEFAULTS);

    const add: AddFilter = (source, type, frequency, last, only) => {
      const shape = shapeFor(type, slope);
      const options = {
        controls: { ...this.unused.controls, frequency, ...(type !== "allpass" && { Q: this.Q }) },
        polarity,
        bypassed: ({ family: now }: Shape) => !!only && (only === "biquad") !== (now === "biquad"),
      };
      if (last) {
        const band = new Filter({ ...shape, context, channels }, new Wiring(host, source, options));
        this.bands.push(band);
        return this.extendPath(source, band._$stage.source, () => band.design);
      }
      const model = createModel(context, { ...FILTER_DEFAULTS, ...shape }, options);
      const stage = playModel(host, source, model);
      this.inner.push({ model, stage });
      return this.extendPath(source, stage.source, () => model.design(1));
    };
    const entries = arrange(add, input, this.frequencies, family);
    if (!exposed) return;

    // In Tone each band is a node of its own, which takes sound and may drive another band's controls.
    this.bands.forEach((band, i) => host.addAuxInput(entries[i], allowCycle(band.input.output)));
    for (const { input } of [
      this.Q,
      ...this.frequencies,
      ...Object.values<LazySignal<ControlUnit>>({ ...this.unused.controls }),
    ])
      input.cyclic = true;
  }

  /** From the input to each band's output. */
  transfers(): Transfer[] {
    const { sampleRate } = this.context;
    return this.bands.map(({ _$stage }) =>
      series(...(this.paths.get(_$stage.source) ?? []).map((design) => transferOf(design(), sampleRate))),
    );
  }

  dispose(): void {
    const stages = this.inner.map(({ stage }) => stage);
    for (const part of [...this.bands, ...stages, ...this.frequencies, this.Q, this.unused]) part.dispose();
  }

  private play(slope: Slope, time: number): void {
    for (const model of [...this.bands.map(({ _$model }) => _$model), ...this.inner.map((inner) => inner.model)])
      model.timeline.add(shapeFor(model.shape.type, slope), time);
  }

  private extendPath(from: Source, to: Source, design: () => Design): Source {
    this.paths.set(to, [...(this.paths.get(from) ?? []), design]);
    return to;
  }
}
