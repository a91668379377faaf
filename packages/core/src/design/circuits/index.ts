import { diode } from "./diode.js";
import { ladder } from "./ladder.js";
import { sallenKey } from "./sallen-key.js";

export const CIRCUITS = { ladder, diode, "sallen-key": sallenKey };

export function isCircuit(family: string): family is keyof typeof CIRCUITS {
  return Object.hasOwn(CIRCUITS, family);
}
