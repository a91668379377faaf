const OURS = /* @__PURE__ */ Symbol();

/** Ends the construction of one of our nodes: its Signals and parts can no longer be replaced. */
export function seal(node: object): void {
  for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(node))) {
    const isPart = typeof value === "object" && value !== null && !name.startsWith("_");
    if (isPart || name === "input" || name === "output") Object.defineProperty(node, name, { writable: false });
  }
  Object.defineProperty(node, OURS, { value: true });
}

/** Whether a node's `set` heeds `withTime`. */
export function takesTime(node: object): boolean {
  return OURS in node;
}
