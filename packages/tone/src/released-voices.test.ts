import { beforeAll, describe, expect, test } from "vitest";
import first from "../test/fixtures/voices-v1.json";
import corrected from "../test/fixtures/voices-v2.json";
import { errorLevel, peak } from "../test/measure.js";
import { RELEASED_VOICES, renderGroup, SAMPLE_UNIT } from "../test/released-voices.js";

// The fixture was rendered in Chromium. Never edit it: the correction of a wrong result goes into a new one.
// The second has a `spread` that moves at every sample, where the first has it step once a block.
const pinned = { ...first, ...corrected };

describe.each(Object.keys(RELEASED_VOICES))("%s", (group) => {
  let rendered;
  beforeAll(async () => void (rendered = await renderGroup(group)), 60_000);

  test.each(Object.keys(RELEASED_VOICES[group]))("%s sounds as it was pinned, to -80 dB", (name) => {
    const expected = Float32Array.from(pinned[name], (sample) => sample * SAMPLE_UNIT);
    expect(peak(expected)).toBeGreaterThan(0.05);
    expect(errorLevel(rendered[name], expected)).toBeLessThan(-80);
  });
});
