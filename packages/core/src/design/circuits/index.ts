import { diode } from "./diode.js";
import { ladder } from "./ladder.js";
import { sallenKey } from "./sallen-key.js";

export const CIRCUITS = { ladder, diode, "sallen-key": sallenKey };

/** Whether a family imitates an analog circuit, such as `"ladder"`. Those saturate, and have a `drive`. */
export function isCircuit(family: string): family is "ladder" | "diode" | "sallen-key" {
  return Object.hasOwn(CIRCUITS, family);
}
