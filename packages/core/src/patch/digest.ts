/** Two 32-bit hashes of some 16-bit codes, of which the first is FNV-1a. */
function hash(codes: Uint16Array): string {
  let [first, second] = [0x811c9dc5, codes.length];
  for (let i = 0; i < codes.length; i++) {
    first = Math.imul(first ^ codes[i], 0x01000193);
    second = Math.imul((second << 13) | (second >>> 19), 0x9e3779b1) + codes[i];
  }
  return `${(first >>> 0).toString(36)}-${(second >>> 0).toString(36)}`;
}

/** A patch's lists are never changed, so the frames of a wavetable need not be hashed again at each edit. */
const hashes = /* @__PURE__ */ new WeakMap<unknown[], string>();

/** A list of numbers is hashed by its bits, since printing them is slow. */
function shortened(value: unknown): unknown {
  if (!Array.isArray(value)) return value;
  if (!hashes.has(value) && value.length > 16 && value.every((item) => typeof item === "number"))
    hashes.set(value, hash(new Uint16Array(new Float64Array(value).buffer)));
  return hashes.get(value) ?? value;
}

/** A short text that stands for some plain data. */
export function digest(data: unknown, replacer = (_key: string, value: unknown) => value): string {
  const text = JSON.stringify(data, (key, value) => shortened(replacer(key, value)));
  const codes = new Uint16Array(text.length);
  for (let i = 0; i < text.length; i++) codes[i] = text.charCodeAt(i);
  return hash(codes);
}
