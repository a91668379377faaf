import { Filter, type FilterOptions } from "buttertone";
import type { Effect } from "./effect.js";

export const filterEffect: Effect<Filter, Partial<FilterOptions>> = { create: (options) => new Filter(options) };
