import { expect, test } from "vitest";
import { userEvent } from "vitest/browser";
import { download } from "../../../test/edits.js";
import { open } from "../../../test/page.js";
import { YourOwnSound } from "../lab.stories.js";

/** A 16-bit WAV whose channel i is a sine of hz[i] at half scale. */
function wavFile(name, sampleRate, seconds, hz) {
  const sample = (_, i) => 16384 * Math.sin((2 * Math.PI * hz[i % hz.length] * Math.floor(i / hz.length)) / sampleRate);
  const data = Int16Array.from({ length: sampleRate * seconds * hz.length }, sample);
  const format = Uint32Array.of(
    16,
    1 + (hz.length << 16),
    sampleRate,
    2 * hz.length * sampleRate,
    2 * hz.length + (16 << 16),
  );
  const size = (extra) => Uint32Array.of(data.byteLength + extra);
  return new File(["RIFF", size(36), "WAVEfmt ", format, "data", size(0), data], name);
}

function drop(file) {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(file);
  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
}

test.each([
  [22050, [1000]],
  [96000, [100, 1000, 2000]],
])("a dropped file at %i Hz comes back filtered, at its own rate and channel count", async (rate, hz) => {
  const page = await open(YourOwnSound);
  drop(wavFile("<b>take</b> 1.wav", rate, 4, hz));
  await expect.poll(() => page.find("[role=status] b")?.textContent).toBe("<b>take</b> 1.wav");
  const shares = new Set();
  new MutationObserver(() => shares.add(page.find("progress")?.value)).observe(page.stage, {
    subtree: true,
    childList: true,
  });

  const { name, bytes } = await download(page);
  expect(name).toBe("<b>take</b> 1 (filtered).wav");
  expect([...shares].some((share) => share > 0)).toBe(true);
  expect(new DataView(bytes).getUint32(24, true)).toBe(rate);
  const result = await new OfflineAudioContext(1, 1, rate).decodeAudioData(bytes);
  expect([result.numberOfChannels, result.length]).toEqual([hz.length, 4 * rate]);
  hz.forEach((frequency, channel) => {
    const ratio = Math.tan((Math.PI * frequency) / rate) / Math.tan((Math.PI * 1000) / rate);
    const power =
      result
        .getChannelData(channel)
        .subarray(rate)
        .reduce((sum, x) => sum + x * x, 0) /
      (3 * rate);
    expect(Math.sqrt(2 * power)).toBeCloseTo(0.5 / Math.sqrt(1 + ratio ** 8), 3);
  });
});

test("a result over full scale is turned down, with a notice that offers it unchanged and ends with the next edit", async () => {
  const page = await open(YourOwnSound);
  await page.find("sound-desk").take(wavFile("loud.wav", 16000, 1, [1000]));
  await page.stage.adjust({ type: "peaking", order: 1, gain: 12 });
  const peakOf = ({ bytes }) => Math.max(...new Float32Array(bytes.slice(58)).map(Math.abs));
  expect(peakOf(await download(page))).toBeCloseTo(1, 6);
  expect(page.find(".notice").textContent).toMatch(/peaks 6(\.1)? dB over full scale/);
  expect(peakOf(await download(page, "unchanged"))).toBeCloseTo(0.5 * 10 ** (12 / 20), 1);
  await download(page);
  await page.stage.adjust({ gain: 0 });
  await expect.poll(() => page.find(".notice")).toBeNull();
});

test("a file of another rate plays on at that rate, and is recorded at it", async () => {
  const page = await open(YourOwnSound);
  await page.press();
  await page.find("sound-desk").take(wavFile("slow.wav", 16000, 1, [500]));
  await expect.poll(() => page.stage.player.run.output?.context.sampleRate).toBe(16000);
  await userEvent.click(page.button("Record WAV"));
  await expect.poll(() => page.find("[role=timer]").textContent).toMatch(/0:0[1-9] of/);
  const { bytes } = await download(page, "Save the recording");
  expect(new DataView(bytes).getUint32(24, true)).toBe(16000);
  expect(new Float32Array(bytes.slice(58)).some((sample) => sample > 0.2)).toBe(true);
});

test("a picked file is what plays", async () => {
  const page = await open(YourOwnSound);
  await userEvent.upload(page.find("[type=file]"), wavFile("tone.wav", 44100, 1, [500]));
  await expect.poll(() => page.stage.player.sound).toBeDefined();
  await page.press();
  await expect.poll(() => page.level(490, 510) - page.level(20, 300)).toBeGreaterThan(50);
});

test.each([
  [() => new File(["not sound"], "<i>notes</i>.mp3"), /“<i>notes<\/i>.mp3” could not be decoded/],
  [() => new File([wavFile("", 8000, 1, [1]).slice(0, 40)], "cut.wav"), /“cut.wav” could not be decoded/],
  [() => new File([], "none.wav"), /“none.wav” is empty/],
  [() => new File([new Uint8Array(201e6)], "huge.wav"), /“huge.wav” is too large: 201 MB, where the limit is 200 MB/],
  [() => wavFile("slow.wav", 1000, 1, [100]), /“slow.wav” has a sample rate of 1000 Hz/],
])("bad file %# gets a plain message", async (file, message) => {
  const page = await open(YourOwnSound);
  drop(file());
  await expect.poll(page.problem).toMatch(message);
  expect(page.button("Download").disabled).toBe(true);
});
