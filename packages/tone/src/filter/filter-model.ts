import type { Design } from "@buttertone/core";
import type { Layout } from "@buttertone/core/design";
import { Bypass, CONTROL_NAMES, type ControlName, type FilterConfig } from "@buttertone/core/process";
import {
  chainOf,
  configOf,
  designOf,
  shapeOf,
  withCoupling,
  type Host,
  type HostedFilter,
  type Shape,
  type Source,
} from "@buttertone/web-audio/main-thread";
import type { BaseContext } from "tone";
import { Timeline, withChanges } from "../options/timeline.js";
import type { LazyParam, ControlUnit } from "../signal/lazy-param.js";
import { LazySignal } from "../signal/lazy-signal.js";
import { present } from "../signal/environment.js";
import { restingValue, setRestingValue } from "../signal/resting.js";
import type { FilterSettings } from "./filter-options.js";

export interface Controls extends Record<ControlName, LazySignal<ControlUnit>> {
  frequency: LazySignal<"frequency">;
  detune: LazySignal<"cents">;
  Q: LazySignal<"positive">;
  gain: LazySignal<"decibels">;
  drive: LazySignal<"decibels">;
  morph: LazySignal<"normalRange">;
}

export interface ModelOptions {
  /** Controls to share; whoever made them disposes of them. */
  controls?: Partial<Record<ControlName, LazySignal<ControlUnit>>>;
  /** A crossover inverts some of its filters. */
  polarity?(shape: Shape): Partial<Layout>;
  /** And it leaves some out, depending on its family. */
  bypassed?(shape: Shape): boolean;
  /** Whether a circuit gets capacitors around it, as in a synth. */
  coupled?: boolean;
  /** The first config, if it has been worked out already. */
  config?: FilterConfig;
}

/** A change that has been checked, and can no longer fail. */
export interface Change {
  reshapes: boolean;
  /** Whether a Signal changes, which in Tone happens a look-ahead later than a change of shape. */
  moves: boolean;
  apply(time: number): void;
}

/** When changes that come together act, if they do not say. */
export function timeFor(context: BaseContext, changes: Pick<Change, "moves">[]): number {
  return present(
    context,
    changes.some(({ moves }) => moves),
  );
}

/** The options of a filter that are not Signals, and what they mean to the audio thread. */
export interface Shaping {
  shape: Shape;
  config: FilterConfig;
}

/** One filter's Signals and shape, whatever plays it. */
export interface FilterModel {
  readonly controls: Controls;
  /** In the order of CONTROL_NAMES. */
  readonly params: LazyParam<ControlUnit>[];
  readonly timeline: Timeline<Shaping, Partial<Shape>>;
  /** Both as they are now. */
  readonly shape: Shape;
  readonly config: FilterConfig;
  /** Is told each shape that is to hold from a time on, in place of any that it was told for that time or later. */
  onReshape(shaping: Shaping, time: number): void;
  design(factor: number, config?: FilterConfig): Design;
  /** Throws if the options, each valid, do not go together at the time that is asked for, or now. */
  prepare(changes: Partial<FilterSettings>, asked?: number): Change;
  dispose(): void;
}

const UNITS = ["frequency", "cents", "positive", "decibels", "decibels", "normalRange"] as const;

export function createModel(
  context: BaseContext,
  settings: Omit<FilterSettings, "channels">,
  options: ModelOptions = {},
): FilterModel {
  const configure = (shape: Shape) => {
    const config = configOf(shape, context.sampleRate, options.polarity?.(shape));
    if (options.bypassed?.(shape)) return { ...config, bypass: Bypass.Always };
    return options.coupled ? withCoupling(config) : config;
  };
  const first = options.config ?? configure(settings);
  const list = CONTROL_NAMES.map(
    (name, i) => options.controls?.[name] ?? new LazySignal(context, name, UNITS[i], settings[name]),
  );
  const controls = Object.fromEntries(CONTROL_NAMES.map((name, i) => [name, list[i]])) as Record<
    ControlName,
    unknown
  > as Controls;
  const params = list.map(({ input }) => input);

  const owner = { context, disposed: false };
  const timeline = new Timeline<Shaping, Partial<Shape>>(
    owner,
    { shape: shapeOf(settings), config: first },
    {
      reduce(before, changes) {
        const shape = withChanges(before.shape, changes);
        return shape === before.shape ? before : { shape, config: configure(shape) };
      },
      play: (shaping, time) => model.onReshape(shaping, time),
    },
  );

  const model: FilterModel = {
    controls,
    params,
    timeline,
    get shape() {
      return timeline.current.shape;
    },
    get config() {
      return timeline.current.config;
    },
    onReshape: () => undefined,
    design: (factor, config = model.config) =>
      designOf(
        config,
        factor,
        params.map(({ liveValue }) => liveValue),
        context.sampleRate,
      ),
    prepare(changes, asked) {
      const hasShape = Object.keys(changes).some((name) => name in model.shape);
      const shaping = hasShape ? timeline.prepare(changes, asked) : undefined;
      const valueOf = (param: LazyParam<ControlUnit>) =>
        asked === undefined || param.overridden ? restingValue(param) : param.getValueAtTime(asked);
      const moved = CONTROL_NAMES.filter((name) => name in changes && changes[name] !== valueOf(controls[name].input));
      const apply = (time: number) => {
        for (const name of moved) {
          const [control, value] = [controls[name], Number(changes[name])];
          if (control.overridden) setRestingValue(control, value);
          control.cancelScheduledValues(time).setValueAtTime(value, time);
        }
        shaping?.commit(time);
      };
      return { reshapes: !!shaping?.differs, moves: moved.length > 0, apply };
    },
    dispose() {
      owner.disposed = true;
      for (const name of CONTROL_NAMES) if (!options.controls?.[name]) controls[name].dispose();
    },
  };
  return model;
}

/** Adds a filter to a host as a stage of its own, which follows its shape. */
export function playModel(host: Host, source: Source, model: FilterModel, output?: AudioNode): HostedFilter {
  const { sampleRate } = model.controls.Q.context;
  const chainFor = ({ shape, config }: Shaping) => chainOf([config], shape.oversample, sampleRate);
  const stage = host.addFilter(source, [model.params], chainFor(model.timeline.current), output);
  model.onReshape = (shaping, time) => stage.change(chainFor(shaping), time);
  return stage;
}
