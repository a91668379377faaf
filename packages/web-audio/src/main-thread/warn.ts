const given = /* @__PURE__ */ new Set<string>();

/** Warns once for the page about each `subject`. */
export function warnOnce(message: string, subject = message): void {
  if (!given.has(subject)) console.warn(`Buttertone: ${message}`);
  given.add(subject);
}

export function warnOfFallback(cause: string, cure: string): void {
  warnOnce(
    `${cause}, so native nodes play in its place. This fallback has no smoothing, and may add latency. ${cure}.`,
    "fallback",
  );
}
