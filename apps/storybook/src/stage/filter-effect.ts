import { Filter, type FilterOptions } from "buttertone";
import { filterCurve } from "../audio/curves.js";
import { inline, type Effect } from "./effect.js";

export const filterEffect: Effect<Filter, Partial<FilterOptions>> = {
  create: (options, input) => inline(new Filter(options), input),
  curves: (filter) => [filterCurve(filter)],
};
