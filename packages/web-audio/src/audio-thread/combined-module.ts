/**
 * The entry point of a module with every processor, for the script tags and for buttertone/worklet.js. What the other
 * modules share is in it once, and its filters run in the effects' kernel, which contains them anyway.
 */
import { EFFECT_KERNELS } from "@buttertone/core/process";
import { register } from "./addressed-processor.js";
import "./effect-module.js";
import { filterProcessorOn } from "./filter-processor.js";
import "./synth-module.js";

register({ filter: filterProcessorOn(EFFECT_KERNELS) });
