import { FILTER_CODE } from "../generated/filter-kernel.js";
import { FULL_CODE } from "../generated/full-kernel.js";
import { Kernels } from "./arena.js";
import type { FilterDsp, FullDsp } from "./exports.js";

export const FILTER_KERNELS = /* @__PURE__ */ new Kernels<FilterDsp>(FILTER_CODE, Float64Array);
export const FULL_KERNELS = /* @__PURE__ */ new Kernels<FullDsp>(FULL_CODE, Float64Array);
