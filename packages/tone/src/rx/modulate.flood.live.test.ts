import { Subject } from "rxjs";
import * as Tone from "tone";
import { expect, test } from "vitest";
import { elapse, live } from "../../test/render.js";
import { Filter } from "../index.js";
import { modulate } from "./index.js";

function heap() {
  globalThis.gc();
  return performance.memory.usedJSHeapSize;
}

test("a minute of 10,000 values a second grows neither the timeline nor the heap", () =>
  live(async (context) => {
    const [filter, gain, source] = [new Filter().toDestination(), new Tone.Gain().toDestination(), new Subject()];
    await filter.ready;
    modulate(filter.frequency, source);
    modulate(gain.gain, source);
    const timelines = () => filter.frequency.input._events.length + gain.gain._events.length;

    let ramps = 0;
    const ramp = gain.gain.linearRampToValueAtTime.bind(gain.gain);
    gain.gain.linearRampToValueAtTime = (...args) => ++ramps && ramp(...args);

    const start = context.immediate();
    let sent = 0;
    const floodUntil = async (seconds) => {
      while (sent < 10_000 * seconds) {
        while (sent < 10_000 * (context.immediate() - start)) source.next(200 + (sent++ % 3000));
        await new Promise((resolve) => setTimeout(resolve));
      }
      return { events: timelines(), bytes: heap() };
    };
    const early = await floodUntil(15);
    const late = await floodUntil(60);
    expect(ramps).toBeLessThan(sent / 10);
    expect(late.events).toBeLessThanOrEqual(early.events + 10);
    expect(late.bytes - early.bytes).toBeLessThan(500_000);
    await elapse(0.1);
    expect(filter.frequency.value).toBe(200 + ((sent - 1) % 3000));
  }));
