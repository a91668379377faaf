import { Filter as ToneFilter, type Unit } from "tone";
import type { FilterOptions } from "../filter/filter-options.js";
import { Filter as OurFilter } from "../filter/filter.js";
import { standIn } from "./stand-in.js";
import type * as Typed from "./types.js";

export type Filter = Typed.Filter;
/** Tone's Filter, with the same curves, no zipper noise and no blow-ups. Its `family` defaults to `"biquad"`. */
export const Filter: (new (frequency: Unit.Frequency, type: BiquadFilterType, rolloff: number) => Filter) &
  Typed.StandIn<typeof Typed.Filter, FilterOptions> = /* @__PURE__ */ standIn("Filter", OurFilter, ToneFilter, {
  family: "biquad",
});
