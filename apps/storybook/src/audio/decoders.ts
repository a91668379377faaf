/** Decoders for files that the browser's own refuses. Each library loads when a file needs it. */
import { ascii } from "./ascii.js";

export interface Decoded {
  channelData: Float32Array[];
  sampleRate: number;
}

/** Hears each piece as it is decoded, with the share of the file that has been read. It throws to stop. */
export type Take = (piece: Decoded, share: number) => void;

interface StreamDecoder {
  decode(bytes: Uint8Array): Decoded;
  flush(): Decoded;
}

const PIECE_BYTES = 1 << 20;

async function inPieces(decoder: StreamDecoder, bytes: Uint8Array, take: Take): Promise<void> {
  for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
    take(decoder.decode(bytes.slice(start, start + PIECE_BYTES)), Math.min(1, (start + PIECE_BYTES) / bytes.length));
    await new Promise((resolve) => setTimeout(resolve));
  }
  take(decoder.flush(), 1);
}

/** Gives nothing for a format that has no decoder here. */
export async function decodeWithLibrary(bytes: Uint8Array<ArrayBuffer>, take: Take): Promise<void> {
  const magic = ascii(bytes, 0, 4);
  if (magic === "caff") return inPieces((await import("@audio/decode-caf")).decoder(), bytes, take);
  if (magic === "FORM") return inPieces((await import("@audio/decode-aiff")).decoder(), bytes, take);
  if (magic === "RIFF") return inPieces((await import("@audio/decode-wav")).decoder(), bytes, take);
}

/** The rate of an MP4's or a QuickTime file's sound. Its header has 16 bits for that, so the track's clock is read. */
export async function mp4SampleRate(file: Blob): Promise<number | undefined> {
  if (!/^(ftyp|moov|wide|mdat)$/.test(await file.slice(4, 8).text())) return undefined;
  const { createFile, MP4BoxBuffer } = await import("mp4box");
  try {
    const movie = createFile();
    movie.appendBuffer(MP4BoxBuffer.fromArrayBuffer(await file.arrayBuffer(), 0));
    const rate = movie.moov.traks.find(({ mdia }) => mdia.hdlr.handler === "soun")?.mdia.mdhd.timescale ?? 0;
    return rate >= 8000 && rate <= 384000 ? rate : undefined;
  } catch {
    return undefined;
  }
}

/** RF64 is a WAV whose sizes are in a ds64 chunk (EBU Tech 3306). Within our limit, they fit where a WAV has them. */
export async function asPlainWav(file: Blob): Promise<Blob> {
  const head = new Uint8Array(await file.slice(0, PIECE_BYTES).arrayBuffer());
  if (!["RF64", "BW64"].includes(ascii(head, 0, 4)) || head.length < 36) return file;
  const view = new DataView(head.buffer);
  head.set(new TextEncoder().encode("RIFF"));
  view.setUint32(4, file.size - 8, true);
  for (let at = 12; at + 8 <= head.length; at += 8 + 2 * Math.ceil(view.getUint32(at + 4, true) / 2)) {
    if (ascii(head, at, at + 4) === "data") view.setUint32(at + 4, view.getUint32(28, true), true);
  }
  return new Blob([head, file.slice(head.length)]);
}

const SIGNATURES: [RegExp, string][] = [
  [/^caff.{24}(.{4})/s, "CAF"],
  [/^\.snd/, "Sun AU"],
  [/^riff\./, "Wave64"],
  [/^TTA1/, "True Audio"],
  [/^#!AMR/, "AMR"],
  [/^\vw/, "AC-3"],
];

/** The name of a format that has no tags to read, from its first bytes. */
export function signatureOf(bytes: Uint8Array): string | undefined {
  const start = ascii(bytes, 0, 32);
  const [pattern, name] = SIGNATURES.find(([each]) => each.test(start)) ?? [];
  const codec = pattern?.exec(start)?.[1];
  return codec ? `${name}, ${codec.trim()}` : name;
}
