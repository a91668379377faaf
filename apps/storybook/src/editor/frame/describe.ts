const MAX_DEPTH = 3;
const MAX_ITEMS = 100;

function listOf<T>(items: Iterable<T>, textOf: (item: T) => string): string {
  const texts: string[] = [];
  for (const item of items) {
    if (texts.length === MAX_ITEMS) return `${texts.join(", ")}, …`;
    texts.push(textOf(item));
  }
  return texts.join(", ");
}

/** A value as a console prints it. JSON would not do: it has no Infinity, NaN or undefined. */
export function describe(value: unknown, depth = 0): string {
  if (typeof value === "string") return depth > 0 ? JSON.stringify(value) : value;
  if (typeof value === "function") return `function ${value.name}`;
  if (typeof value !== "object" || value === null) return String(value);
  if (depth > MAX_DEPTH) return "…";
  const inner = (part: unknown) => describe(part, depth + 1);
  if (Array.isArray(value) || ArrayBuffer.isView(value) || value instanceof Set || value instanceof Map)
    return `[${listOf(Symbol.iterator in value ? (value as Iterable<unknown>) : [], inner)}]`;
  // An error, a date and each of Tone's nodes have a text of their own.
  const text = "toString" in value ? String(value) : "[object Object]";
  if (text !== "[object Object]") return text;
  return `{ ${listOf(Object.entries(value), ([name, part]) => `${name}: ${inner(part)}`)} }`;
}
