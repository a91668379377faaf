import type { Design } from "@buttertone/core";
import type { Layout } from "@buttertone/core/design";
import { Bypass, CONTROL_NAMES, type ControlName, type FilterConfig } from "@buttertone/core/process";
import { configOf, designOf, shapeOf, withCoupling, type Shape } from "@buttertone/web-audio/main-thread";
import type { BaseContext } from "tone";
import type { LazyParam, ControlUnit } from "../signal/lazy-param.js";
import { LazySignal } from "../signal/lazy-signal.js";
import { present } from "../signal/environment.js";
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

/** One filter's Signals and shape, whatever plays it. */
export interface FilterModel {
  readonly controls: Controls;
  /** In the order of CONTROL_NAMES. */
  readonly params: LazyParam<ControlUnit>[];
  shape: Shape;
  config: FilterConfig;
  design(factor: number, config?: FilterConfig): Design;
  /** Throws if the options, each valid, do not go together. */
  prepare(changes: Partial<FilterSettings>): Change;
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

  const model: FilterModel = {
    controls,
    params,
    shape: shapeOf(settings),
    config: first,
    design: (factor, config = model.config) =>
      designOf(
        config,
        factor,
        params.map(({ liveValue }) => liveValue),
        context.sampleRate,
      ),
    prepare(changes) {
      const shape = shapeOf({ ...model.shape, ...changes });
      const reshapes = JSON.stringify(shape) !== JSON.stringify(model.shape);
      const config = reshapes ? configure(shape) : model.config;
      const moved = CONTROL_NAMES.filter((name) => name in changes && changes[name] !== controls[name].value);
      const apply = (time: number) => {
        for (const name of moved)
          controls[name].cancelScheduledValues(time).setValueAtTime(Number(changes[name]), time);
        model.shape = shape;
        model.config = config;
      };
      return { reshapes, moves: moved.length > 0, apply };
    },
    dispose() {
      for (const name of CONTROL_NAMES) if (!options.controls?.[name]) controls[name].dispose();
    },
  };
  return model;
}
