/**
 * A rack in a link: `?path=/story/rack--rack&rack=v1.<base64url of the packed rack's JSON>`.
 * Links are kept by users, so a change needs a new version, and this one must still be read.
 */
import { quote } from "../controls/controls.js";
import { pack, unpack } from "./packed.js";
import type { Rack } from "./rack.js";

export const MAX_LINK_LENGTH = 7000;

export function encode(rack: Rack): string {
  return `v1.${btoa(JSON.stringify(pack(rack)))
    .replaceAll("+", "-")
    .replaceAll("/", "_")
    .replaceAll("=", "")}`;
}

/** Nothing for a rack that is too large for a link. */
export function linkTo(rack: Rack): string | undefined {
  const text = encode(rack);
  return text.length > MAX_LINK_LENGTH
    ? undefined
    : new URL(`./?path=/story/rack--rack&rack=${text}`, location.href).href;
}

function read(text: string): Rack {
  if (text.length > MAX_LINK_LENGTH)
    throw new Error(`it has ${text.length} characters, where the limit is ${MAX_LINK_LENGTH}.`);
  const [version, body = ""] = text.split(".");
  if (version !== "v1") throw new Error(`its version must be v1; got ${quote(version)}.`);
  let data: unknown;
  try {
    data = JSON.parse(atob(body.replaceAll("-", "+").replaceAll("_", "/")));
  } catch {
    // `unpack` tells of it.
  }
  return unpack(data);
}

export function decode(text: string): Rack {
  try {
    return read(text);
  } catch (cause) {
    throw new Error(`This link's rack was not opened: ${(cause as Error).message}`, { cause });
  }
}
