import * as Tone from "tone";
import { expect, test } from "vitest";
import { watchWorkletNodes } from "../../test/processors.js";
import { render } from "../../test/render.js";
import { Filter, FilterBank } from "../index.js";
import { observe } from "./index.js";

/** What is observed of the filter that `make` returns, over a second. */
async function readingsOf(make) {
  const readings = [];
  await render(1, () => void observe(make().toDestination()).subscribe((reading) => readings.push(reading)));
  await expect.poll(() => readings.at(-1)?.time).toBeGreaterThan(0.98);
  return readings;
}

test("it reports about 60 times a second, with the LFO and detune in the frequency", async () => {
  const readings = await readingsOf(() => {
    const filter = new Filter({ detune: 1200, Q: 3, gain: -2 });
    new Tone.LFO(2, 500, 1500).connect(filter.frequency).start();
    return filter;
  });
  expect(Math.abs(readings.length - 60)).toBeLessThanOrEqual(1);
  for (const { time, frequency, ...rest } of readings) {
    expect(frequency / (2000 + 1000 * Math.sin(4 * Math.PI * time))).toBeCloseTo(1, 2);
    expect(rest).toEqual({ Q: 3, gain: -2 });
  }
});

test("it shows the glide and the clamps, of a bank's voice too", async () => {
  const readings = await readingsOf(() => {
    const voice = new FilterBank({ size: 3, frequency: 1e6, Q: 0, smoothing: 0.5 }).voices[2];
    voice.gain.setValueAtTime(10, 0.25);
    return voice;
  });
  expect(readings[0]).toMatchObject({ frequency: 0.49 * 48000, Q: 0.5, gain: 0 });
  // The step response of three equal one-pole stages.
  const glide = (x) => (x < 0 ? 0 : 1 - Math.exp(-x) * (1 + x + (x * x) / 2));
  for (const { time, gain } of readings) expect(gain).toBeCloseTo(10 * glide((8.406 * (time - 0.25)) / 0.5), 1);
});

test("the audio thread sends nothing once nobody is subscribed", async () => {
  let messages = 0;
  // Each processor also says that it has ended.
  const count = ({ data }) => typeof data === "object" && messages++;
  const stop = watchWorkletNodes((_, node) => node.port.addEventListener("message", count));
  await render(0.5, () => {
    observe(new Filter().toDestination());
    observe(new Filter().toDestination()).subscribe().unsubscribe();
    observe(new Filter().toDestination()).subscribe();
  });
  stop();
  await expect.poll(() => messages).toBeGreaterThanOrEqual(30);
  // Whatever that render sent has arrived by the time that a later one's readings have.
  await readingsOf(() => new Filter());
  expect(messages).toBeLessThanOrEqual(31);
});

test("it completes on dispose, and refuses what is not our Filter", () =>
  render(0.01, () => {
    const filter = new Filter();
    let completed = 0;
    const readings = observe(filter);
    readings.subscribe({ complete: () => completed++ });
    filter.dispose();
    readings.subscribe({ complete: () => completed++ });
    expect(completed).toBe(2);
    expect(() => observe(new Tone.Filter())).toThrow(/filter must be a Buttertone Filter/);
  }));
