/** Decoders for files that the browser's own refuses. Each library loads when a file needs it. */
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
const ascii = (bytes: Uint8Array, from: number, to: number) => String.fromCharCode(...bytes.subarray(from, to));

async function inPieces(decoder: StreamDecoder, bytes: Uint8Array, take: Take): Promise<void> {
  for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
    take(decoder.decode(bytes.slice(start, start + PIECE_BYTES)), Math.min(1, (start + PIECE_BYTES) / bytes.length));
    await new Promise((resolve) => setTimeout(resolve));
  }
  take(decoder.flush(), 1);
}

async function appleLossless(bytes: Uint8Array<ArrayBuffer>, take: Take): Promise<void> {
  const [{ createFile, MP4BoxBuffer }, { createALAC }] = await Promise.all([
    import("mp4box"),
    import("apple-lossless"),
  ]);
  const file = createFile();
  file.appendBuffer(MP4BoxBuffer.fromArrayBuffer(bytes.buffer, 0));
  for (const track of file.moov.traks) {
    // The codec's settings are the last 24 bytes of a box of 36, in the track's description.
    const { start = 0, size } = track.mdia.minf.stbl.stsd;
    const at = ascii(bytes, start, start + Math.min(size, 1024)).indexOf("\0\0\0$alac");
    if (at < 0) continue;
    const cookie = bytes.slice(start + at + 12, start + at + 36);
    const [decoder, sampleRate] = [createALAC(cookie), new DataView(cookie.buffer).getUint32(20)];
    for (const [i, { offset, size }] of track.samples.entries()) {
      const { channelData } = decoder.decodeFrame(bytes.subarray(offset, offset + size));
      take({ channelData, sampleRate }, (i + 1) / track.samples.length);
      if (i % 100 === 99) await new Promise((resolve) => setTimeout(resolve));
    }
    return;
  }
}

/** Gives nothing for a format that has no decoder here. */
export async function decodeWithLibrary(bytes: Uint8Array<ArrayBuffer>, codec: string, take: Take): Promise<void> {
  const magic = ascii(bytes, 0, 4);
  if (/alac/i.test(codec)) return appleLossless(bytes, take);
  if (magic === "caff") return inPieces((await import("@audio/decode-caf")).decoder(), bytes, take);
  if (magic === "FORM") return inPieces((await import("@audio/decode-aiff")).decoder(), bytes, take);
  if (magic === "RIFF") return inPieces((await import("@audio/decode-wav")).decoder(), bytes, take);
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
