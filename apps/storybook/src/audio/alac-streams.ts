/** Finds Apple Lossless in the two kinds of file that hold it. */
import { ascii } from "./ascii.js";

export interface AlacStream {
  /** The codec's settings. */
  cookie: Uint8Array<ArrayBuffer>;
  packets: Uint8Array[];
  /** How many are sound, where the last packet is padded. */
  frames?: number;
}

const COOKIE_BYTES = 24;

/** The settings are the last 24 bytes of a box of 36. */
function boxedCookie(bytes: Uint8Array): AlacStream["cookie"] | undefined {
  const at = ascii(bytes, 0, 1024).indexOf("\0\0\0$alac");
  return at < 0 ? undefined : bytes.slice(at + 12, at + 12 + COOKIE_BYTES);
}

export async function alacInMp4(bytes: Uint8Array<ArrayBuffer>): Promise<AlacStream | undefined> {
  const { createFile, MP4BoxBuffer } = await import("mp4box");
  const file = createFile();
  file.appendBuffer(MP4BoxBuffer.fromArrayBuffer(bytes.buffer, 0));
  for (const track of file.moov.traks) {
    const { start = 0, size } = track.mdia.minf.stbl.stsd;
    const cookie = boxedCookie(bytes.subarray(start, start + size));
    if (cookie)
      return { cookie, packets: track.samples.map(({ offset, size }) => bytes.subarray(offset, offset + size)) };
  }
  return undefined;
}

const int64At = (bytes: Uint8Array, at: number) => Number(new DataView(bytes.buffer, bytes.byteOffset).getBigInt64(at));

/** By their types. A size of -1 means "to the end". */
function cafChunks(bytes: Uint8Array): Map<string, Uint8Array> {
  const chunks = new Map<string, Uint8Array>();
  for (let at = 8; at + 12 <= bytes.length;) {
    const size = int64At(bytes, at + 4);
    const end = size < 0 ? bytes.length : at + 12 + size;
    chunks.set(ascii(bytes, at, at + 4), bytes.subarray(at + 12, end));
    at = end;
  }
  return chunks;
}

/** After a head of 24 bytes, the table has each packet's size, 7 bits to a byte. A byte's top bit says that more follow. */
export function alacInCaf(bytes: Uint8Array): AlacStream | undefined {
  const chunks = cafChunks(bytes);
  const [settings, table, data] = ["kuki", "pakt", "data"].map((type) => chunks.get(type));
  if (!settings || !table || !data) return undefined;
  const count = int64At(table, 0);
  const packets: Uint8Array[] = [];
  // The data starts with a count of edits.
  let [at, size] = [4, 0];
  for (const byte of table.subarray(24)) {
    size = 128 * size + (byte & 127);
    if (byte & 128 || packets.length === count) continue;
    packets.push(data.subarray(at, at + size));
    [at, size] = [at + size, 0];
  }
  // Apple's own tools write the settings with no box.
  return {
    cookie: boxedCookie(settings) ?? settings.slice(0, COOKIE_BYTES),
    packets,
    frames: int64At(table, 8) || undefined,
  };
}
