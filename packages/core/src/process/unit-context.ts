import { Smoothing } from "../constants.js";
import type { SharedDsp } from "../generated/exports.js";
import type { ControlFeed } from "./control-feed.js";
import type { ParameterRange } from "./limits.js";
import type { Pointer } from "./pointer.js";

/** The names that a unit declares, in its order. The build reads them from its source. */
export interface UnitLayout {
  readonly parameters: readonly string[];
  readonly options: readonly string[];
}

export type ParameterOf<Layout extends UnitLayout> = Layout["parameters"][number];
export type OptionOf<Layout extends UnitLayout> = Layout["options"][number];

export interface UnitSettings<Layout extends UnitLayout> {
  sampleRate: number;
  /** Whether blocks are always cut alike, so that the result may depend on the cuts, for speed. Default true. */
  fixedBlocks?: boolean;
  /** A parameter that has none stays at its default. */
  inputOf(name: ParameterOf<Layout>): ControlFeed | undefined;
  options: Record<OptionOf<Layout>, number | boolean>;
  /** In place of those that the unit declares. `initial` stands in for a first value that is NaN. */
  ranges?: Partial<Record<ParameterOf<Layout>, ParameterRange & { initial?: number }>>;
}

/** Makes the UnitContext of dsp/unit-context.ts. To be called inside an arena's `make`. */
export function createContext<Layout extends UnitLayout>(
  dsp: SharedDsp,
  { parameters, options }: Layout,
  { sampleRate, fixedBlocks = true, inputOf, options: values, ranges }: UnitSettings<Layout>,
): Pointer<"UnitContext"> {
  const context = dsp.createContext(sampleRate, fixedBlocks, parameters.length, options.length);
  parameters.forEach((name: ParameterOf<Layout>, index) => {
    const [input, range] = [inputOf(name), ranges?.[name]];
    if (input) dsp.setInput(context, index, input.pointer);
    if (!range) return;
    const smoothing = range.logarithmic ? Smoothing.Logarithmic : Smoothing.Linear;
    dsp.setRange(context, index, range.min, range.max, range.initial ?? 0, smoothing);
  });
  options.forEach((name: OptionOf<Layout>, index) => dsp.setOption(context, index, Number(values[name])));
  return context;
}
