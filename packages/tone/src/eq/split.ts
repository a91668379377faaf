import type { Design, FilterType } from "@buttertone/core";
import type { Layout } from "@buttertone/core/design";
import {
  chainOf,
  FILTER_DEFAULTS,
  type Host,
  type HostedFilter,
  type Shape,
  type Source,
} from "@buttertone/web-audio/main-thread";
import type { BaseContext } from "tone";
import { createModel, type FilterModel } from "../filter/filter-model.js";
import { Filter } from "../filter/filter.js";
import { Wiring } from "../filter/wiring.js";
import { withTime } from "../options/timed.js";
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
  channels: number;
}

/** A Linkwitz-Riley lowpass and highpass sum to the Butterworth allpass of half their order. */
function shapeFor(type: FilterType, { family, rolloff, smoothing }: Slope): Partial<Shape> {
  if (type !== "allpass" || family === "biquad") return { type, family, rolloff, smoothing };
  return { type, family: "butterworth", rolloff: rolloff / 2, smoothing };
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
  slope: Slope;
  /** The controls that a crossover leaves at their defaults. */
  private readonly unused: FilterModel;
  private readonly inner: { model: FilterModel; stage: HostedFilter }[] = [];
  /** For each stage, the filters that the sound has passed on its way out of it. */
  private readonly paths = new Map<Source, (() => Design)[]>();

  /** @param exposed - Whether its bands are patched by the user, and not only mixed inside the worklet. */
  constructor(
    private readonly context: BaseContext,
    host: Host,
    input: Source,
    { frequencies, Q, channels, family, rolloff, smoothing }: SplitSettings,
    exposed: boolean,
    arrange: Arrangement,
  ) {
    this.slope = { family, rolloff, smoothing };
    this.Q = new LazySignal(context, "Q", "positive", Q);
    this.frequencies = frequencies.map((hz) => new LazySignal(context, "frequency", "frequency", hz));
    this.unused = createModel(context, FILTER_DEFAULTS);

    const add: AddFilter = (source, type, frequency, last, only) => {
      const shape = shapeFor(type, this.slope);
      const options = {
        controls: { ...this.unused.controls, frequency, ...(type !== "allpass" && { Q: this.Q }) },
        polarity,
        bypassed: ({ family: now }: Shape) => !!only && (only === "biquad") !== (now === "biquad"),
      };
      if (last) {
        const band = new Filter({ ...shape, context, channels }, new Wiring(host, source, options));
        this.bands.push(band);
        return this.extendPath(source, band._stage.source, () => band.design);
      }
      const model = createModel(context, { ...FILTER_DEFAULTS, ...shape }, options);
      const stage = host.addFilter(source, [model.params], chainOf([model.config], "none", context.sampleRate));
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
    return this.bands.map(({ _stage }) =>
      series(...(this.paths.get(_stage.source) ?? []).map((design) => transferOf(design(), sampleRate))),
    );
  }

  setSlope(slope: Slope, time: number): void {
    this.slope = slope;
    for (const band of this.bands) band.set(withTime(shapeFor(band.type, slope), time));
    for (const { model, stage } of this.inner) {
      const { reshapes, apply } = model.prepare(shapeFor(model.shape.type, slope));
      apply(time);
      if (reshapes) stage.change(chainOf([model.config], "none", this.context.sampleRate), time);
    }
  }

  dispose(): void {
    const stages = this.inner.map(({ stage }) => stage);
    for (const part of [...this.bands, ...stages, ...this.frequencies, this.Q, this.unused]) part.dispose();
  }

  private extendPath(from: Source, to: Source, design: () => Design): Source {
    this.paths.set(to, [...(this.paths.get(from) ?? []), design]);
    return to;
  }
}
