import { valuesOf, type Patch } from "@buttertone/core/patch";
import { DEFAULT_SMOOTHING } from "@buttertone/core/process";
import { Synth, SYNTH_KERNELS } from "@buttertone/core/synth";
import { programOf } from "../../packages/tone/src/synth/patches/program.js";
import { RATE } from "./sound.js";

/** What a ModularSynth's worklet runs, in Node. */
export function createSynth(patch: Patch, polyphony: number): Synth {
  const synth = new Synth(SYNTH_KERNELS, RATE, true);
  const sound = { program: programOf(patch, RATE), values: valuesOf(patch), smoothing: DEFAULT_SMOOTHING };
  synth.schedule({ kind: "set", time: 0, polyphony, ...sound });
  return synth;
}
