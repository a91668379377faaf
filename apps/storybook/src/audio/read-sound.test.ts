import { expect, test } from "vitest";
import { readSound } from "./read-sound.js";

const urls = import.meta.glob("../../test/sounds/*.{aiff,caf,m4a,mov,mp4,wav,wv,au}", {
  query: "?url",
  import: "default",
  eager: true,
});
const bytesOf = async (name) => new Uint8Array(await (await fetch(urls[`../../test/sounds/${name}`])).arrayBuffer());
const read = (bytes) => readSound(new File([bytes], "take"));
const names = Object.keys(urls).map((path) => path.split("/").pop());

test.each(names.filter((name) => !/^(unread|lossless|aac)/.test(name)))(
  "%s is read as ffmpeg wrote it",
  async (name) => {
    const { buffer } = await read(await bytesOf(name));
    expect([buffer.sampleRate, buffer.numberOfChannels]).toEqual([22050, 2]);
    // ADPCM is lossy, takes a moment to find its step, and fills its last block.
    const [first, tolerance] = name.includes("adpcm") ? [100, 0.03] : [0, 1e-4];
    if (first === 0) expect(buffer.length).toBe(2205);
    [500, 1000].forEach((hz, channel) => {
      const errors = buffer
        .getChannelData(channel)
        .map((x, i) => Math.abs(x - 0.5 * Math.sin((2 * Math.PI * hz * i) / 22050)));
      expect(Math.max(...errors.subarray(first, 2205))).toBeLessThan(tolerance);
    });
  },
);

test.each([
  ["unread.wv", /its format \(WavPack.*\) cannot be read/],
  ["unread.au", /its format \(Sun AU\) cannot be read/],
])("%s is refused by name", async (name, message) => {
  await expect(read(await bytesOf(name))).rejects.toThrow(message);
});

test.each(["16-bit.aiff", "pcm.caf", "flac.mp4", "rf64.wav"])("%s, cut short, gets a message", async (name) => {
  await expect(read((await bytesOf(name)).subarray(0, 40))).rejects.toThrow(/could not be decoded/);
});

test("a CAF of another codec is refused by name", async () => {
  const bytes = await bytesOf("lossless-16.caf");
  bytes.set(new TextEncoder().encode("QDM2"), 28);
  await expect(read(bytes)).rejects.toThrow(/its format \(CAF, QDM2\) cannot be read/);
});

test.each(["lossless-16.caf", "lossless-16.m4a"])("%s is refused with its codec, and what to do", async (name) => {
  await expect(read(await bytesOf(name))).rejects.toThrow(/is Apple Lossless \(ALAC\).*Convert it to FLAC or WAV/);
});

test.each([
  ["aac-96k.m4a", 96000],
  ["aac.mov", 22050],
])("%s is left to the browser, at its own rate", async (name, rate) => {
  const { buffer } = await read(await bytesOf(name));
  expect([buffer.sampleRate, buffer.numberOfChannels]).toEqual([rate, 2]);
  expect(Math.max(...buffer.getChannelData(0))).toBeCloseTo(0.5, 0.7);
});

test("the limit on length holds for a file whose header does not tell it", async () => {
  const header = (await bytesOf("ima-adpcm.wav")).slice();
  const data = String.fromCharCode(...header.subarray(0, 200)).indexOf("data");
  // As a recorder leaves it that never finished: a size of 0 means "to the end".
  new DataView(header.buffer).setUint32(data + 4, 0, true);
  const file = new File([header.subarray(0, data + 8), new Uint8Array(80e6)], "long");
  await expect(readSound(file)).rejects.toThrow(/is too long: \d+ minutes, where the limit .* is 56/);
});
