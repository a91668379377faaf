import { from } from "rxjs";
import * as Tone from "tone";
import { expect, inject, test } from "vitest";
import { render } from "../../test/render.js";
import { MonoSynth } from "../index.js";
import { modulate } from "../rx/index.js";
import { mendTone } from "./index.js";

/** Only a rounding error separates the first from the others. */
const TIMES = [0.3, 0.1 + 0.2, 0.1 + 0.2];

/** Which of three timers run, in order. `act` gets their context and ids once they are set. */
async function callsOf(timer, act) {
  const calls = [];
  await render(0.4, (context) => {
    const ids = TIMES.map((time, i) => context[timer](() => calls.push(i), time));
    act(context, ids);
  });
  return calls;
}

test.runIf(inject("tone") === "tone")("Tone alone still runs a timeout twice", async () => {
  expect(await callsOf("setTimeout", () => undefined)).toEqual([0, 1, 2, 0]);
});

test.each(["setTimeout", "setInterval"])("%s calls once, though it came before the mend", async (timer) => {
  expect(await callsOf(timer, mendTone)).toEqual([0, 1, 2]);
});

test("a timeout that was cleared does not run", async () => {
  const clearFirst = (context, ids) => (mendTone(context), context.clearTimeout(ids[0]));
  expect(await callsOf("setTimeout", clearFirst)).toEqual([1, 2]);
  const clearWhenDue = (context, ids) => (
    mendTone(context),
    context.setTimeout(() => context.clearTimeout(ids[1]), 0.2999)
  );
  expect(await callsOf("setTimeout", clearWhenDue)).toEqual([0, 2]);
});

test.each([
  ["Tone's Synth", Tone.Synth],
  ["our MonoSynth", MonoSynth],
])("of three options for %s at almost the same time, the last one stays", async (_, Synth) => {
  let synth;
  await render(0.4, () => {
    synth = new Synth();
    modulate(synth, from(TIMES.map((time, portamento) => ({ value: { portamento }, time }))));
  });
  expect(synth.portamento).toBe(2);
});
