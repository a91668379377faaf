/**
 * WebAssembly as printable ASCII. Most of its bytes become one character each, so it gzips a tenth better than
 * hexadecimal does, and far better than base64. A byte is a digit in base 90, with a prefix for each 90 that it has.
 */
const BASE = 90;
const FIRST_DIGIT = 37;
const PREFIX = 33;
/** Brings 0xfd, which starts every SIMD instruction, among the bytes that need no prefix. */
const SHIFT = 4;

export function bytesToText(bytes: Uint8Array): string {
  const codes = (value: number) => [
    ...Array<number>(Math.floor(value / BASE)).fill(PREFIX),
    FIRST_DIGIT + (value % BASE),
  ];
  return Array.from(bytes, (byte) => String.fromCharCode(...codes((byte + SHIFT) % 256))).join("");
}

export function textToBytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  let length = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === PREFIX) bytes[length] += BASE;
    else bytes[length++] += code - FIRST_DIGIT - SHIFT;
  }
  return bytes.subarray(0, length);
}
