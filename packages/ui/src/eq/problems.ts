/** The nodes' errors name options as code does. These say the same in the words of the editor. */
import { isBand } from "@buttertone/core/design";
import type { EQBandOptions } from "@buttertone/tone";

/** The node counts its bands from 0, and the editor from 1. */
export const inEditorsTerms = (message: string) =>
  message.replace(/bands\[(\d+)\](\.?)/g, (_, index: string, dot: string) => `Band ${+index + 1}${dot && "'s "}`);

/** Whether a preset can hold a Butterworth band with these options. It has no first-order sections, and no other shelves. */
export function fitsPreset({
  type = "peaking",
  rolloff = -12,
  shelfFamily = "butterworth",
}: Partial<EQBandOptions>): boolean {
  return shelfFamily === "butterworth" && (isBand(type) || rolloff % 12 === 0);
}

const BY_OPTION: Record<string, string | undefined> = {
  rolloff: "has a slope that a preset cannot hold. Select it, and choose −12, −24 or another multiple of 12 dB/octave.",
  shelfFamily: "has a family that a preset cannot hold. Select it, and choose butterworth.",
  family: "is a kind of filter that a preset cannot hold. Remove it, and add a plain band in its place.",
  morph: "is a blend of two types, which a preset cannot hold. Remove it, and add a plain band in its place.",
  frequency: "has a frequency that a preset cannot hold. Move it to between 20 Hz and 20 kHz.",
};

/** Why a preset could not be written, and what to do about it. */
export function downloadProblem(message: string): string {
  const [, index, option] = message.match(/^bands\[(\d+)\]\.?(\w*)/) ?? [];
  if (index)
    return `Band ${+index + 1} ${BY_OPTION[option] ?? "is too extreme for a preset. Lower its gain or its Q."}`;
  if (message.startsWith("oversample")) return "A preset cannot hold oversampling. Set that to auto, and try again.";
  if (message.startsWith("The number of filters"))
    return "These bands are too many for a preset, in which a steep one counts as several. Remove some, or make them gentler.";
  return inEditorsTerms(message);
}
