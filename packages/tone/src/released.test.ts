import { expect, test } from "vitest";
import released from "../test/fixtures/sound-v1.json";
import corrected from "../test/fixtures/sound-v2.json";
import { maxDifference, peak } from "../test/measure.js";
import { RELEASED, renderReleased } from "../test/released.js";

// The first fixture is what release e766186 rendered in Chromium. Only the correction of a wrong result may replace an
// entry, and the second holds those: a notch whose Q falls fast no longer lets out what it had stored.
const pinned = { ...released, ...corrected };

test.each(Object.keys(RELEASED))("%s sounds as it did when released", async (name) => {
  expect(peak(pinned[name])).toBeGreaterThan(0.02);
  expect(maxDifference(await renderReleased(name), pinned[name])).toBeLessThan(1e-4);
});
