/**
 * Bytes as printable text, which a worklet can read without atob. It compresses better than hex or base64,
 * because a byte is always spelt alike, and the commonest in WebAssembly take one character.
 */

/** The characters from here up stand for a page of bytes. One from below it says which page the next is on. */
const FIRST = 40;
const PAGE = 86;
/** Brings 0xfd, which starts every SIMD instruction, round to the first page. */
const TURN = 3;

export function encodeBytes(bytes: Uint8Array): string {
  const spell = (code: number) => [
    ...(code < PAGE ? [] : [FIRST - 1 - Math.floor(code / PAGE)]),
    FIRST + (code % PAGE),
  ];
  return String.fromCharCode(...[...bytes].flatMap((byte) => spell((byte + TURN) & 255)));
}

export function decodeBytes(text: string): Uint8Array {
  const bytes = [];
  for (let i = 0; i < text.length; i++) {
    const page = Math.max(0, FIRST - 1 - text.charCodeAt(i));
    bytes.push(page * PAGE + text.charCodeAt(page ? ++i : i) - FIRST - TURN);
  }
  return new Uint8Array(bytes);
}
