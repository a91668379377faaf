import { beforeAll, expect, test, vi } from "vitest";
import { testFilterNode } from "../../test/filter-node.js";
import { forbidWorklets, RATE } from "../../test/offline.js";
import { createFilter } from "../index.js";

beforeAll(forbidWorklets);

test("the policy keeps the worklet out", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => undefined);
  await createFilter(new OfflineAudioContext(1, 1, RATE));
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/Content Security Policy blocks/)]]);
  warn.mockRestore();
});

testFilterNode();
