import { refuse } from "@buttertone/core/check";

export function checkSource(name: string, source: EventTarget, allowed: string): void {
  if (typeof source?.addEventListener !== "function") refuse(name, source, allowed);
}
