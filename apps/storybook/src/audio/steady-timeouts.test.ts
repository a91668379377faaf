import * as Tone from "tone";
import { expect, test } from "vitest";
import { steadyTimeouts } from "./steady-timeouts.js";

/** Which of three timeouts run, when only a rounding error separates the first from the others. */
async function callsWith(prepare, { clearFirst }) {
  const calls = [];
  const play = (context) => {
    prepare(context);
    const [first] = [0.3, 0.1 + 0.2, 0.1 + 0.2].map((time, i) => context.setTimeout(() => calls.push(i), time));
    if (clearFirst) context.clearTimeout(first);
  };
  await Tone.Offline(play, 0.4, 1, 48000);
  return calls;
}

test("a timeout runs once", async () => {
  expect(await callsWith(() => undefined, { clearFirst: false }), "Tone alone").toEqual([0, 1, 2, 0]);
  expect(await callsWith(steadyTimeouts, { clearFirst: false })).toEqual([0, 1, 2]);
});

test("a timeout that was cleared does not run", async () => {
  expect(await callsWith(() => undefined, { clearFirst: true }), "Tone alone").toContain(0);
  expect(await callsWith(steadyTimeouts, { clearFirst: true })).toEqual([1, 2]);
});
