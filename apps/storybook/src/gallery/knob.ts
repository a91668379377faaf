import type { Slider } from "../controls/controls.js";
import { tempo } from "../controls/filter-controls.js";
import { TRANSPORT, type Knob } from "../editor/knobs.js";

/** @param path - A variable of the patch and its option, as in "synth.filter.Q". More variables may share the option. */
export function knob(path: string, slider: Slider, ...others: string[]): Knob {
  const [variable, ...option] = path.split(".");
  return { ...slider, targets: [variable, ...others], option: option.join(".") };
}

export const tempoKnob = (value: number): Knob => ({ ...tempo({ value }), targets: [TRANSPORT], option: "bpm" });
