import type { EQBandOptions } from "@buttertone/tone";

const hasScaledQ = ({ type = "peaking", rolloff, family }: Partial<EQBandOptions>) =>
  ["lowpass", "highpass", "allpass"].includes(type) && rolloff !== -6 && family !== "biquad";

/** What was opened, and why a Q may not be the one that the preset has. */
export function openedMessage(name: string, bands: Partial<EQBandOptions>[]): string {
  const opened = `Opened ${name}: ${bands.length} ${bands.length === 1 ? "band" : "bands"}.`;
  if (!bands.some(hasScaledQ)) return opened;
  return `${opened} The Q of a lowpass, highpass or allpass is shown as the preset's times √2, because the Butterworth Q is 1 here and 0.707 in a preset. The sound is the same.`;
}
