import { EFFECT_CODE } from "../generated/effect-kernel.js";
import type { EffectDsp, FilterDsp } from "../generated/exports.js";
import { FILTER_CODE } from "../generated/filter-kernel.js";
import { Kernels } from "./arena.js";

export const FILTER_KERNELS = /* @__PURE__ */ new Kernels<FilterDsp>(FILTER_CODE, Float64Array);
export const EFFECT_KERNELS = /* @__PURE__ */ new Kernels<EffectDsp>(EFFECT_CODE, Float64Array);
