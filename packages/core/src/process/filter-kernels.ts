import { FILTER_CODE } from "../generated/filter-kernel.js";
import { Kernels } from "./arena.js";
import type { FilterDsp } from "./exports.js";

export const FILTER_KERNELS = /* @__PURE__ */ new Kernels<FilterDsp>(FILTER_CODE, Float64Array);
