/** Decodes a visitor's file at its own sample rate. Every refusal is a sentence for the page. */
const MAX_MEGABYTES = 200;
/** Over all channels: 600 MB as float32, or 26 minutes of 48 kHz stereo. */
const MAX_SAMPLES = 150e6;

export interface Sound {
  name: string;
  buffer: AudioBuffer;
}

/** decodeAudioData resamples to its context's rate and never tells the original, so the header is read first. */
async function formatOf(file: File) {
  const { parseBlob } = await import("music-metadata");
  // With no type, the format is told from the content, whatever the file is called.
  const parsed = await parseBlob(file.slice(), { skipCovers: true }).catch(() => undefined);
  return parsed?.format;
}

function checkLength(name: string, seconds: number, samplesPerSecond: number): void {
  if (seconds * samplesPerSecond <= MAX_SAMPLES) return;
  const [length, limit] = [Math.ceil(seconds / 60), Math.floor(MAX_SAMPLES / samplesPerSecond / 60)];
  throw new Error(`${name} is too long: ${length} minutes, where the limit at its rate and channels is ${limit}.`);
}

export async function readSound(file: File): Promise<Sound> {
  const name = `“${file.name}”`;
  if (file.size === 0) throw new Error(`${name} is empty.`);
  if (file.size > MAX_MEGABYTES * 1e6) {
    throw new Error(`${name} is too large: ${Math.ceil(file.size / 1e6)} MB, where the limit is ${MAX_MEGABYTES} MB.`);
  }
  const undecodable = `${name} could not be decoded: it is damaged, or not audio that this browser reads. Try WAV, MP3, FLAC or Ogg.`;
  const { sampleRate, duration = 0, numberOfChannels = 2 } = (await formatOf(file)) ?? {};
  if (!sampleRate) throw new Error(undecodable);
  checkLength(name, duration, sampleRate * numberOfChannels);

  let context: OfflineAudioContext;
  try {
    context = new OfflineAudioContext(1, 1, sampleRate);
  } catch (cause) {
    throw new Error(`${name} has a sample rate of ${sampleRate} Hz, which this browser does not support.`, { cause });
  }
  const buffer = await context.decodeAudioData(await file.arrayBuffer()).catch((cause: unknown) => {
    throw new Error(undecodable, { cause });
  });
  checkLength(name, buffer.duration, sampleRate * buffer.numberOfChannels);
  return { name: file.name, buffer };
}
