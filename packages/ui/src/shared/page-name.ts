/** What the page calls a control, for screen readers: by `aria-labelledby`, `aria-label` or a `<label>`. */
export function nameInPage(element: Element, internals: ElementInternals): string {
  const root = element.getRootNode() as Partial<Document>;
  const named = element
    .getAttribute("aria-labelledby")
    ?.split(/\s+/)
    .map((id) => root.getElementById?.(id));
  const textOf = (nodes: (Node | null | undefined)[] = []) =>
    nodes
      .map((node) => node?.textContent)
      .join(" ")
      .trim();
  // Finding its labels searches the whole tree.
  const labels = element.id || element.closest("label") ? Array.from(internals.labels) : [];
  return textOf(named) || element.getAttribute("aria-label") || textOf(labels);
}
