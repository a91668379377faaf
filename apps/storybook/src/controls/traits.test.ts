import { Filter } from "buttertone";
import * as Tone from "tone";
import { expect, test } from "vitest";
import { family, type } from "./filter-controls.js";
import { rolloffOf } from "./traits.js";

test("two rolloffs are shown as one exactly where the Filter is the same at both", () =>
  Tone.Offline(() => {
    const filter = new Filter({ gain: 6, Q: 2 });
    for (const kind of family().options.flatMap((name) =>
      type().options.map((each) => ({ family: name, type: each })),
    )) {
      const curveAt = (rolloff) => filter.set({ ...kind, rolloff }).design.sos.join();
      for (const rolloff of [-6, -12, -18, -24, -30, -48, -96]) {
        const name = JSON.stringify({ ...kind, rolloff });
        expect(curveAt(rolloffOf(kind, rolloff)), name).toBe(curveAt(rolloff));
        expect(rolloffOf(kind, rolloff) === rolloffOf(kind, rolloff - 6), name).toBe(
          curveAt(rolloff) === curveAt(rolloff - 6),
        );
      }
    }
  }, 0.01));
