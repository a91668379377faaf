/** Decodes a visitor's file at its own sample rate. Every refusal is a sentence for the page. */
import { asPlainWav, decodeWithLibrary, mp4SampleRate, signatureOf, type Decoded } from "./decoders.js";
import { SAMPLE_RATE } from "./sample-rate.js";

const MAX_MEGABYTES = 200;
/** Over all channels: 600 MB as float32, or 26 minutes of 48 kHz stereo. */
const MAX_SAMPLES = 150e6;

export interface Sound {
  name: string;
  buffer: AudioBuffer;
}

/** decodeAudioData resamples to its context's rate and never tells the original, so the header is read first. */
async function formatOf(file: Blob) {
  const { parseBlob } = await import("music-metadata");
  // With no type, the format is told from the content, whatever the file is called.
  const parsed = await parseBlob(file.slice(), { skipCovers: true }).catch(() => undefined);
  return parsed?.format;
}

class Refusal extends Error {}

function checkLength(name: string, seconds: number, samplesPerSecond: number): void {
  if (seconds * samplesPerSecond <= MAX_SAMPLES) return;
  const [length, limit] = [Math.ceil(seconds / 60), Math.floor(MAX_SAMPLES / samplesPerSecond / 60)];
  throw new Refusal(`${name} is too long: ${length} minutes, where the limit at its rate and channels is ${limit}.`);
}

function contextAt(name: string, sampleRate: number): OfflineAudioContext {
  try {
    return new OfflineAudioContext(1, 1, sampleRate);
  } catch (cause) {
    throw new Error(`${name} has a sample rate of ${sampleRate} Hz, which this browser does not support.`, { cause });
  }
}

/** A header can be wrong about the length, so the samples are counted as they come. */
async function decodeOtherwise(name: string, file: Blob): Promise<AudioBuffer | undefined> {
  const pieces: Decoded[] = [];
  let length = 0;
  try {
    await decodeWithLibrary(new Uint8Array(await file.arrayBuffer()), (piece, share) => {
      const { channelData, sampleRate } = piece;
      if (!channelData[0]?.length) return;
      length += channelData[0].length;
      if (length * channelData.length > MAX_SAMPLES)
        checkLength(name, length / sampleRate / share, sampleRate * channelData.length);
      pieces.push(piece);
    });
  } catch (error) {
    if (error instanceof Refusal) throw error;
    return undefined;
  }
  if (length === 0) return undefined;
  const [{ channelData, sampleRate }] = pieces;
  if (channelData.length > 32) throw new Error(`${name} has ${channelData.length} channels, where the limit is 32.`);
  const buffer = contextAt(name, sampleRate).createBuffer(channelData.length, length, sampleRate);
  let at = 0;
  for (const piece of pieces) {
    piece.channelData.forEach((samples, channel) => buffer.getChannelData(channel).set(samples, at));
    at += piece.channelData[0].length;
  }
  return buffer;
}

export async function readSound(file: File): Promise<Sound> {
  const name = `“${file.name}”`;
  if (file.size === 0) throw new Error(`${name} is empty.`);
  if (file.size > MAX_MEGABYTES * 1e6) {
    throw new Error(`${name} is too large: ${Math.ceil(file.size / 1e6)} MB, where the limit is ${MAX_MEGABYTES} MB.`);
  }
  const content = await asPlainWav(file);
  const format = await formatOf(content);
  const { duration = 0, numberOfChannels = 2, container = "", codec = "" } = format ?? {};
  const sampleRate = (await mp4SampleRate(content)) ?? format?.sampleRate;
  if (sampleRate) checkLength(name, duration, sampleRate * numberOfChannels);
  const natively = async (rate: number) =>
    contextAt(name, rate)
      .decodeAudioData(await content.arrayBuffer())
      .catch(() => undefined);
  // Where no header tells the rate, a library that keeps it comes first. The browser still gets its try.
  const buffer = sampleRate
    ? ((await natively(sampleRate)) ?? (await decodeOtherwise(name, content)))
    : ((await decodeOtherwise(name, content)) ?? (await natively(SAMPLE_RATE)));
  if (!buffer) {
    const start = new Uint8Array(await file.slice(0, 32).arrayBuffer());
    const kind = signatureOf(start) ?? [...new Set([container, codec])].filter(Boolean).join(", ");
    if (/alac/i.test(kind))
      throw new Error(`${name} is Apple Lossless (ALAC), which this browser cannot decode. Convert it to FLAC or WAV.`);
    const reason = kind ? `its format (${kind}) cannot be read here, or it is damaged` : "it is damaged, or not audio";
    throw new Error(`${name} could not be decoded: ${reason}. Try WAV, AIFF, MP3, FLAC or Ogg.`);
  }
  checkLength(name, buffer.duration, buffer.sampleRate * buffer.numberOfChannels);
  return { name: file.name, buffer };
}
