// The node in the audio graphs of libraries that know nothing of it.
import { Howl, Howler } from "howler";
import { Audio, AudioListener } from "three";
import { expect, test } from "vitest";
import { peak } from "../../../core/test/signals.js";
import { createFilter } from "../index.js";

function meter(context, node) {
  const analyser = node.connect(new AnalyserNode(context));
  const samples = new Float32Array(analyser.fftSize);
  return () => (analyser.getFloatTimeDomainData(samples), peak(samples));
}

const sine = (rate) => Float32Array.from({ length: rate }, (_, i) => 0.5 * Math.sin((2 * Math.PI * 500 * i) / rate));

/** A sine of 0.5 at 500 Hz is 3 dB down at the cutoff, and gone once the filter is a highpass far above it. */
async function expectFiltered(filter, level) {
  await expect.poll(level).toBeCloseTo(0.5 * Math.SQRT1_2, 2);
  filter.type = "highpass";
  filter.frequency.value = 5000;
  await expect.poll(level).toBeLessThan(1e-3);
}

test("it is a filter of a three.js Audio", async () => {
  const listener = new AudioListener();
  const { context } = listener;
  await context.resume();
  const buffer = new AudioBuffer({ length: context.sampleRate, sampleRate: context.sampleRate });
  buffer.copyToChannel(sine(context.sampleRate), 0);
  const filter = await createFilter(context, { frequency: 500, rolloff: -24 });
  new Audio(listener).setBuffer(buffer).setLoop(true).setFilter(filter).play();
  await expectFiltered(filter, meter(context, listener.getInput()));
  await context.close();
});

test("it follows Howler's master gain", async () => {
  const header = [
    0x46464952,
    36 + 4 * 48000,
    0x45564157,
    0x20746d66,
    16,
    0x10003,
    48000,
    4 * 48000,
    0x200004,
    0x61746164,
    4 * 48000,
  ];
  const src = URL.createObjectURL(new Blob([Uint32Array.from(header), sine(48000)]));
  Howler.autoUnlock = false;
  new Howl({ src, format: "wav", loop: true }).play();
  const filter = await createFilter(Howler.ctx, { frequency: 500, rolloff: -24 });
  Howler.masterGain.disconnect();
  Howler.masterGain.connect(filter).connect(Howler.ctx.destination);
  await expectFiltered(filter, meter(Howler.ctx, filter));
  Howler.unload();
});

test("a closed context gives a node, and no error", async () => {
  const context = new AudioContext();
  const early = createFilter(context);
  await context.close();
  for (const filter of [await early, await createFilter(context)]) {
    filter.type = "notch";
    expect(filter.type).toBe("notch");
    filter.dispose();
  }
});
