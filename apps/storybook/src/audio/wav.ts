const CHUNK_FRAMES = 1 << 16;

/** The header of a 32-bit float WAV, in which a resonant peak cannot clip. */
export function wavHeader(channels: number, sampleRate: number, frames: number): ArrayBuffer {
  const view = new DataView(new ArrayBuffer(58));
  const frameBytes = 4 * channels;
  let at = 0;
  const put = (bytes: number, value: number) => {
    view[bytes === 2 ? "setUint16" : "setUint32"](at, value, true);
    at += bytes;
  };
  const tag = (name: string) => [...name].forEach((letter) => view.setUint8(at++, letter.charCodeAt(0)));
  const chunk = (name: string, size: number) => {
    tag(name);
    put(4, size);
  };
  chunk("RIFF", view.byteLength - 8 + frames * frameBytes);
  tag("WAVE");
  chunk("fmt ", 18);
  put(2, 3); // IEEE float
  put(2, channels);
  put(4, sampleRate);
  put(4, sampleRate * frameBytes);
  put(2, frameBytes);
  put(2, 32);
  put(2, 0); // no extension
  chunk("fact", 4);
  put(4, frames);
  chunk("data", frames * frameBytes);
  return view.buffer;
}

/**
 * A sound as a WAV of the same rate, channels and length. It yields, so that the page stays alive.
 * @param change - Works on each block in place. `share` is how much of the sound is done with that block.
 */
export async function toWav(
  sound: AudioBuffer,
  change?: (block: Float32Array[], share: number) => void,
): Promise<Blob> {
  const { numberOfChannels: channels, sampleRate, length } = sound;
  const parts: BlobPart[] = [wavHeader(channels, sampleRate, length)];
  let painted = performance.now();
  for (let start = 0; start < length; start += CHUNK_FRAMES) {
    const block = Array.from({ length: channels }, (_, i) =>
      sound.getChannelData(i).slice(start, start + CHUNK_FRAMES),
    );
    change?.(block, (start + block[0].length) / length);
    const interleaved = new Float32Array(channels * block[0].length);
    block.forEach((samples, channel) => samples.forEach((sample, i) => (interleaved[i * channels + channel] = sample)));
    parts.push(new Blob([interleaved]));
    if (performance.now() - painted < 30) continue;
    await new Promise((resolve) => setTimeout(resolve));
    painted = performance.now();
  }
  return new Blob(parts, { type: "audio/wav" });
}
