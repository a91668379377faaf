import { FrequencyClass, TimeClass, type BaseContext, type Unit } from "tone";

/** A value in one of Tone's units ("C4", "8n", "12") as a number, or NaN if it is not one. */
export function toNumber(context: BaseContext, units: Unit.UnitName, value: unknown): number {
  if (typeof value === "number") return value;
  // Tone hands these to the browser, which reads them as JavaScript does: a cleared field is 0, and a checkbox 0 or 1.
  if (value === null || typeof value === "boolean") return Number(value);
  if (typeof value === "string" && value.trim() === "" && units !== "frequency" && units !== "time") return 0;
  if (Array.isArray(value) && value.length === 1 && !Array.isArray(value[0])) return toNumber(context, units, value[0]);
  const text = typeof value === "string" && value.trim() !== "";
  // To JavaScript "+1" is a number, but as a time it is a second from now.
  if (text && units !== "time" && !Number.isNaN(Number(value))) return Number(value);
  if (!text && (Object(value) !== value || Array.isArray(value))) return NaN;
  // Tone reads an object with no keys as a time of zero.
  if (!text && Object.keys(value as object).length === 0) return NaN;
  try {
    if (units === "frequency") return Number(new FrequencyClass(context, value as Unit.Frequency).toFrequency());
    if (units === "time") return Number(new TimeClass(context, value as Unit.Time).toSeconds());
  } catch {
    // Not in Tone's notation.
  }
  return NaN;
}
