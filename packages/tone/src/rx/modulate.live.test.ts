import { Subject } from "rxjs";
import * as Tone from "tone";
import { expect, test } from "vitest";
import { elapse, live } from "../../test/render.js";
import { Filter } from "../index.js";
import { modulate } from "./index.js";

test("a plain value acts at once, whatever the lookAhead", () =>
  live(async (context) => {
    context.lookAhead = 60;
    const [waveform, source] = [new Tone.Waveform(32), new Subject()];
    const signal = new Tone.Signal(0).connect(waveform);
    modulate(signal, source, { glide: 0.01 });
    await expect.poll(Tone.immediate).toBeGreaterThan(0.1);
    source.next(0.5);
    expect(signal.getValueAtTime(Tone.immediate() + 0.02)).toBe(0.5);
    await expect.poll(() => waveform.getValue()[0]).toBe(0.5);
  }));

test("a burst of values ends on the last", () =>
  live(async () => {
    const [filter, source] = [new Filter(), new Subject()];
    modulate(filter.frequency, source);
    for (let hz = 1; hz <= 10_000; hz++) source.next(hz);
    await elapse(0.1);
    expect(filter.frequency.value).toBe(10_000);
  }));
