/** Tells whether a change to a patch needs a new program. */
import type { Patch } from "@buttertone/core/patch";
import type { VoiceState } from "./voice-state.js";
import { declarationsOf } from "./written-patch.js";

type Module = Patch["modules"][string];
type Compiled = Pick<VoiceState, "patch" | "values" | "driven">;

export function isEqual(a: unknown, b: unknown): boolean {
  if (a === b || !Array.isArray(a) || !Array.isArray(b)) return a === b;
  return a.length === b.length && a.every((item, i) => isEqual(item, b[i]));
}

/** Whether two modules differ in nothing but their parameters. */
export function hasSameShape(a: Module, b: Module | undefined): boolean {
  if (a === b || a.kind !== b?.kind) return a === b;
  return Object.entries(declarationsOf(a.kind)).every(
    ([name, { is }]) => is === "parameter" || isEqual(a[name], b[name]),
  );
}

/** Whether two patches differ in nothing but their parameters and depths. */
export function hasSameStructure(a: Patch, b: Patch): boolean {
  const names = ({ modules, cables }: Patch) => [Object.keys(modules), Object.keys(cables)];
  return (
    isEqual(names(a), names(b)) &&
    hasSameShape({ ...a.envelope, kind: "envelope" }, { ...b.envelope, kind: "envelope" }) &&
    Object.entries(a.modules).every(([name, module]) => hasSameShape(module, b.modules[name]))
  );
}

/** Whether the program of one state plays the next too. */
export function keepsProgram(before: VoiceState, after: Compiled): boolean {
  const agree = ([path, usual]: [string, unknown]) => {
    const staysAtDefault = ({ values, driven }: Compiled) => values[path] === usual && !driven?.includes(path);
    return staysAtDefault(before) === staysAtDefault(after);
  };
  return hasSameStructure(before.patch, after.patch) && Object.entries(before.program.defaultMatters).every(agree);
}
