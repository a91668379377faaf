import * as Tone from "tone";
import { expect, test } from "vitest";
import { startTape } from "../../../../tools/test/tape.js";
import { decibels, rms } from "../../test/measure.js";
import { elapse, live } from "../../test/render.js";
import { ParametricEQ } from "../index.js";

test("bands come and go before the worklet has loaded and after, and what was dropped is freed", () =>
  live(async (context) => {
    const tape = await startTape(context);
    const eq = new ParametricEQ([{ frequency: 1000, gain: 6 }]).connect(tape.input);
    new Tone.Oscillator(1000).connect(eq).start();
    const level = async () => decibels(Math.SQRT2 * rms(await tape.take(context.now() + 0.2, context.now() + 0.3)));
    eq.remove(0).add({ frequency: 1000, gain: -9 });
    await eq.ready;
    await elapse(0.5);
    expect(await level()).toBeCloseTo(-9, 1);

    // Each round takes the places of the controls that the round before it left.
    for (const gain of [-3, -12, -6]) {
      eq.set({ size: 0 });
      for (let i = 0; i < 5; i++) new Tone.Signal(gain / 5).connect(eq.add({ frequency: 1000 }).gain);
      await elapse(0.6);
      expect(await level()).toBeCloseTo(gain, 1);
      expect(eq._$lingering.size).toBe(0);
    }
  }));
