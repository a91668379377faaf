import { FILTER_TYPES, SHELF_FAMILIES } from "@buttertone/core/design";
import { ParametricEQ, writePreset } from "@buttertone/tone";
import { presetOf } from "@buttertone/tone/preset";
import { expect, test } from "vitest";
import { made } from "../../test/in-page.js";
import { fitsPreset } from "./problems.js";

function outcomeOf(write) {
  try {
    return write();
  } catch ({ message }) {
    return message;
  }
}

test("the editor writes what writePreset does, and knows which of its choices that refuses", () => {
  const eq = made(new ParametricEQ({ preamp: -3 }));
  for (const type of FILTER_TYPES) {
    const shelves = /shelf|peak/.test(type) ? SHELF_FAMILIES.map((shelfFamily) => ({ shelfFamily })) : [];
    for (const choice of [...[-6, -12, -18, -24, -48, -96].map((rolloff) => ({ rolloff })), ...shelves]) {
      eq.bands[0].set({ type, gain: 4, rolloff: -12, shelfFamily: "butterworth", ...choice });
      const written = outcomeOf(() => writePreset(eq.get()));
      expect(outcomeOf(() => presetOf(eq))).toBe(written);
      expect(fitsPreset({ type, ...choice }), written).toBe(written.startsWith("Preamp"));
    }
  }
});
