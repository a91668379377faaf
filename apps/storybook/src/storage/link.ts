/**
 * Work in a link: `?path=/story/rack--rack&rack=v1.<base64url of its JSON, as UTF-8>`.
 * Links are kept by users, so a change needs a new version, and this one must still be read.
 */
import { quote } from "../controls/controls.js";

export const MAX_LINK_LENGTH = 7000;

export function encodeWork(work: unknown): string {
  const bytes = Array.from(new TextEncoder().encode(JSON.stringify(work)), (byte) => String.fromCharCode(byte));
  return `v1.${btoa(bytes.join("")).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** Nothing for work that is too large for a link. */
export function linkToWork(storyId: string, parameter: string, work: unknown): string | undefined {
  const text = encodeWork(work);
  return text.length > MAX_LINK_LENGTH
    ? undefined
    : new URL(`./?path=/story/${storyId}&${parameter}=${text}`, location.href).href;
}

function parse(text: string): unknown {
  if (text.length > MAX_LINK_LENGTH)
    throw new Error(`it has ${text.length} characters, where the limit is ${MAX_LINK_LENGTH}.`);
  const [version, body = ""] = text.split(".");
  if (version !== "v1") throw new Error(`its version must be v1; got ${quote(version)}.`);
  try {
    const bytes = Uint8Array.from(atob(body.replaceAll("-", "+").replaceAll("_", "/")), (byte) => byte.charCodeAt(0));
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch (cause) {
    throw new Error("it is damaged or cut short.", { cause });
  }
}

/** @param read - Throws the reason if the work is not whole. */
export function decodeWork<T>(text: string, noun: string, read: (work: unknown) => T): T {
  try {
    return read(parse(text));
  } catch (cause) {
    throw new Error(`This link's ${noun} was not opened: ${(cause as Error).message}`, { cause });
  }
}
