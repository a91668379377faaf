import { expect, test } from "vitest";
import { decodeBytes, encodeBytes } from "./byte-text.js";

test("every byte survives, as printable ASCII", () => {
  const bytes = Uint8Array.from({ length: 512 }, (_, i) => i * 7);
  const text = encodeBytes(bytes);
  expect(text).toMatch(/^[ -~]+$/);
  expect(decodeBytes(text)).toEqual(bytes);
});
