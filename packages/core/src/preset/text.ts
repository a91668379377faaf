import { refuse } from "../check.js";

// Core is compiled without the DOM's or Node's types, which are where this global is declared.
declare const TextDecoder: new (encoding: string) => { decode(bytes: Uint8Array): string };

const MAX_BYTES = 2 ** 20;

/** With no mark, UTF-16 shows in the zeros of its Latin letters: they come second if it is little-endian. */
function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const zeros = [0, 0];
  bytes.forEach((byte, i) => byte === 0 && bytes[i ^ 1] !== 0 && zeros[i & 1]++);
  return Math.max(...zeros) < 4 ? "utf-8" : zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

/** The lines of a preset. What is not valid in its encoding, such as a legacy code page's letters, comes out as U+FFFD. */
export function linesOf(source: unknown): string[] {
  let content: string | Uint8Array;
  if (typeof source === "string") content = source;
  else if (ArrayBuffer.isView(source)) content = new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
  else if (Object.prototype.toString.call(source) === "[object ArrayBuffer]")
    content = new Uint8Array(source as ArrayBuffer);
  else return refuse("A preset", source, "a string, or a file's bytes: for a File, give await file.arrayBuffer()");
  if (content.length > MAX_BYTES) refuse("A preset's size", content.length, `at most 1 MB (${MAX_BYTES} bytes)`);
  const text = typeof content === "string" ? content : new TextDecoder(encodingOf(content)).decode(content);
  return text.replaceAll("\0", "").split(/\r\n|[\n\r\u0085\u2028\u2029]/);
}

/** A line with no comment (the "#" of "Filter #1" starts none), in lower case, with plain minus signs, and with single plain spaces. */
export function tidy(line: string): string {
  return line
    .replace(/^([^#]*(?:filter|band)\s*)#(?=\s*\d)/i, "$1")
    .split("#")[0]
    .toLowerCase()
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replace(/[\s\p{Cc}\p{Cf}\ufffd]+/gu, " ")
    .trim();
}
