import { expect, test } from "vitest";
import { userEvent } from "vitest/browser";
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

/** Presses the button, and catches the file on its way to the disk. */
async function download(page) {
  const links = [];
  const click = HTMLAnchorElement.prototype.click;
  HTMLAnchorElement.prototype.click = function () {
    links.push(this);
  };
  await userEvent.click(page.button("Download"));
  await expect.poll(() => links.length).toBe(1);
  HTMLAnchorElement.prototype.click = click;
  return { name: links[0].download, bytes: await (await fetch(links[0].href)).arrayBuffer() };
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
