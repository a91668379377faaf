import { legacyHookDecode } from "@exodus/bytes/encoding-browser.js";
import { refuse } from "../check.js";

/*! Includes part of @exodus/bytes. Copyright (c) 2024-2025 Exodus Movement. SPDX-License-Identifier: MIT */

const MAX_BYTES = 2 ** 20;

/** Bytes are UTF-8, unless a byte order mark says otherwise. What is not valid, such as a legacy code page's letters, comes out as U+FFFD. */
export function textOf(content: string | Uint8Array): string {
  // Without its zeros, UTF-16 that has no byte order mark is plain text.
  return (typeof content === "string" ? content : legacyHookDecode(content)).replaceAll("\0", "");
}

/** The lines of a preset. */
export function linesOf(source: unknown): string[] {
  let content: string | Uint8Array;
  if (typeof source === "string") content = source;
  else if (ArrayBuffer.isView(source)) content = new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
  else if (Object.prototype.toString.call(source) === "[object ArrayBuffer]")
    content = new Uint8Array(source as ArrayBuffer);
  else return refuse("A preset", source, "a string, or a file's bytes: for a File, give await file.arrayBuffer()");
  if (content.length > MAX_BYTES) refuse("A preset's size", content.length, `at most 1 MB (${MAX_BYTES} bytes)`);
  return textOf(content).split(/\r\n|[\n\r\u0085\u2028\u2029]/);
}

/**
 * A line with no comment (the "#" of "Filter #1" starts none), in lower case, with plain minus signs, with single plain
 * spaces, and without the spaces of no width and the marks of direction that come with text from a web page.
 */
export function tidy(line: string): string {
  return line
    .replace(/[\u200b-\u200f\u202a-\u202e\u2060\u2066-\u2069]/g, "")
    .replace(/^([^#]*(?:filter|band)\s*(?=#\s*\d)|\s*filter[^#:]*(?=#[^#:]*:\s*o(?:n|ff)\b))#/i, "$1")
    .split("#")[0]
    .toLowerCase()
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replace(/\s+/g, " ")
    .trim();
}

/** What to say of the first character of some tidied text that the format has no use for, if it has one. */
export function describeOddCharacter(text: string): string | undefined {
  const [odd] = /[^ -~]/u.exec(text) ?? [];
  if (!odd) return undefined;
  if (odd === "\ufffd") return "it has a character that is not UTF-8; type it again, or save the file as UTF-8";
  const code = odd.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0");
  return `it has the character U+${code}, which is not understood; type it again as plain text`;
}

/** Whether the end of a tidied line is only words, such as "bass lift", and no number or the start of one more field. */
export function isRemark(text: string): boolean {
  return /^(?!(?:fc|gain|q|bw)\b)\D*$/.test(text) && /\p{L}/u.test(text);
}
