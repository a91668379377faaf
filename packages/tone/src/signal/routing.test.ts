// A worklet has inputs only for the controls that are driven when it is made, and a few spare ones.
import * as Tone from "tone";
import { expect, test } from "vitest";
import { errorLevel, noise } from "../../test/measure.js";
import { RATE, through } from "../../test/render.js";
import { ParametricEQ } from "../index.js";

test("any number of controls can be driven after the worklet has been made", async () => {
  const bands = Array.from({ length: 24 }, (_, i) => ({ frequency: 100 * 1.2 ** i, gain: i % 2 ? 5 : -5, Q: 2 }));
  const held = await through(noise(RATE / 4), () => new ParametricEQ(bands));
  const driven = await through(noise(RATE / 4), async () => {
    const eq = new ParametricEQ(bands.map(() => ({})));
    await eq.ready;
    bands.forEach((band, i) => {
      for (const [name, value] of Object.entries(band)) new Tone.Signal(value).connect(eq.bands[i][name]);
    });
    return eq;
  });
  expect(errorLevel(driven.subarray(-4800), held.subarray(-4800))).toBeLessThan(-90);
});
