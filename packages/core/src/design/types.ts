export const FILTER_TYPES = [
  "lowpass",
  "highpass",
  "bandpass",
  "notch",
  "allpass",
  "lowshelf",
  "highshelf",
  "peaking",
] as const;

/** What a filter lets through: the eight types of Web Audio. */
export type FilterType =
  "lowpass" | "highpass" | "bandpass" | "notch" | "allpass" | "lowshelf" | "highshelf" | "peaking";

export const MAX_ORDER = 32;
/** In dB. By then a circuit makes a square of any signal at a usual level. */
export const MAX_DRIVE = 48;

/** Whether the type has a centre and a width, and two poles for each of its prototype's. */
export function isBand(type: FilterType): boolean {
  return type === "bandpass" || type === "notch" || type === "peaking";
}

/** Whether the type boosts or cuts by `gain`. */
export function hasGain(type: FilterType): boolean {
  return type === "lowshelf" || type === "highshelf" || type === "peaking";
}
