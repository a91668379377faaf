export const clamp = (value: number, min: number, max: number) => Math.min(Math.max(value, min), max);

export const toDecibels = (gain: number) => 20 * Math.log10(gain);

export const toDigits = (value: number, digits = 3) => Number(value.toPrecision(digits));

export const toStep = (value: number, step: number) => toDigits(Math.round(value / step) * step, 12) + 0;

/** A value with its unit, such as "1.2 kHz" or "−6 dB". */
export function format(value: number, unit = ""): string {
  if (unit === "Hz" && value >= 1000) return `${toDigits(value / 1000)} kHz`;
  if (unit === "s" && value > 0 && value < 1) return `${toDigits(value * 1000)} ms`;
  if (unit === "degrees" || unit === "°") return `${format(value)}°`;
  if (unit === "octaves") return format(value, "oct");
  const digits = Math.abs(value) >= 100 ? Math.round(value) : toDigits(value);
  return `${digits} ${unit}`.trim().replace("-", "−").replace("Infinity", "∞");
}
