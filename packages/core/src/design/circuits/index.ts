import { diode } from "./diode.js";
import { ladder } from "./ladder.js";
import { sallenKey } from "./sallen-key.js";

export const CIRCUITS = { ladder, diode, "sallen-key": sallenKey };

/** Whether a family is a circuit, which saturates and has a `drive`, and not a linear one. */
export function isCircuit(family: string): family is "ladder" | "diode" | "sallen-key" {
  return Object.hasOwn(CIRCUITS, family);
}
