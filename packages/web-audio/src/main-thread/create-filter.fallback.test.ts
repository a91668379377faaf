import { beforeAll, expect, test } from "vitest";
import { testFilterNode } from "../../test/filter-node.js";
import { forbidWorklets, RATE } from "../../test/offline.js";
import { createFilter } from "../index.js";

beforeAll(forbidWorklets);

test("the policy keeps the worklet out", async () => {
  expect(await createFilter(new OfflineAudioContext(1, 1, RATE))).not.toBeInstanceOf(AudioWorkletNode);
});

testFilterNode();
