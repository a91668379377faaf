import { AudioWorkletNode, OfflineAudioContext } from "node-web-audio-api";
import { afterEach, expect, test, vi } from "vitest";
import { butterworthLevel, IMPULSE, levelAt, through } from "../../test/offline.js";
import { createFilter } from "../index.js";

afterEach(() => vi.unstubAllGlobals());

test.each([true, false])("it filters in node-web-audio-api, with AudioWorkletNode as a global: %s", async (global) => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => undefined);
  if (global) vi.stubGlobal("AudioWorkletNode", AudioWorkletNode);
  const make = async (context) => {
    const filter = await createFilter(context, { frequency: 400, rolloff: -24 });
    filter.detune.value = 1200;
    filter.rolloff = -36;
    return filter;
  };
  const response = await through(IMPULSE, make, OfflineAudioContext);
  for (const hz of [100, 800, 2000]) expect(levelAt(response, hz)).toBeCloseTo(butterworthLevel(6, 800, hz), 1);
  expect(warn.mock.calls).toEqual(global ? [] : [[expect.stringMatching(/AudioWorkletNode is not a global/)]]);
});

test("there, it falls silent with its source", async () => {
  vi.stubGlobal("AudioWorkletNode", AudioWorkletNode);
  const input = new Float32Array(9600).fill(1, 0, 300).fill(1, 4000, 4300);
  const output = await through(input, (context) => createFilter(context, { frequency: 8000 }), OfflineAudioContext);
  expect([output[200], output[4200]]).toEqual([1, 1]);
  expect([...output.subarray(1000, 3999), ...output.subarray(5000)].filter((sample) => sample !== 0)).toEqual([]);
});
