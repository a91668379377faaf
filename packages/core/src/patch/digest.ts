/** A short text that stands for some plain data: two 32-bit hashes of its JSON, of which the first is FNV-1a. */
export function digest(data: unknown, replacer?: (key: string, value: unknown) => unknown): string {
  const text = JSON.stringify(data, replacer);
  let [first, second] = [0x811c9dc5, text.length];
  for (let i = 0; i < text.length; i++) {
    first = Math.imul(first ^ text.charCodeAt(i), 0x01000193);
    second = Math.imul((second << 13) | (second >>> 19), 0x9e3779b1) + text.charCodeAt(i);
  }
  return `${(first >>> 0).toString(36)}-${(second >>> 0).toString(36)}`;
}
