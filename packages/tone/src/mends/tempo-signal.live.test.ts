import * as Tone from "tone";
import { expect, onTestFinished, test } from "vitest";
import { startTape } from "../../../../tools/test/tape.js";
import { Filter } from "../index.js";

/** A context that has made nothing yet and does not run, as before the first click. It is Tone's current one. */
async function lockedContext() {
  const [outer, context] = [Tone.getContext(), new Tone.Context()];
  onTestFinished(() => (Tone.setContext(outer), context.dispose()));
  Tone.setContext(context);
  await turn(context, "resume", "running");
  await turn(context, "suspend", "suspended");
  return context;
}

/** Waits until Tone has heard of the change too. */
function turn(context, method, state) {
  return new Promise((resolve) => {
    context.on("statechange", () => context.state === state && resolve());
    if (context.state === state) resolve();
    context.rawContext[method]();
  });
}

const unlock = (context) => turn(context, "resume", "running");

/** Expects a signal to follow a function of the time, for the next 0.1 s. */
async function expectToFollow(tape, signal, valueAt) {
  signal.connect(tape.input);
  const { sampleRate, currentTime } = signal.context;
  const from = currentTime + 0.2;
  const heard = await tape.take(from, from + 0.1);
  signal.disconnect(tape.input);
  const errors = heard.map((value, i) => Math.abs(value / valueAt(from + i / sampleRate) - 1));
  expect(Math.max(...errors)).toBeLessThan(2e-3);
}

/**
 * At 60 beats a minute the signal is 1. From `begun`, the tempo rises by 1 beat a minute in each second.
 * Chromium's clock runs on for a while after it says that it is suspended, so no other reading of it is `begun`.
 */
function syncedSignal({ transport, currentTime: begun }) {
  transport.bpm.setValueAtTime(60, begun);
  const signal = new Tone.Signal(1);
  transport.syncSignal(signal);
  transport.bpm.linearRampToValueAtTime(260, begun + 200);
  return { signal, begun };
}

const ORDERS = {
  "after our first node": async (context) => {
    new Filter();
    const synced = syncedSignal(context);
    return unlock(context).then(() => synced);
  },
  "before our first node": async (context) => {
    const synced = syncedSignal(context);
    new Filter();
    return unlock(context).then(() => synced);
  },
  "with our first node made after the click": async (context) => {
    const synced = syncedSignal(context);
    await unlock(context);
    new Filter();
    return synced;
  },
};

test.each(Object.entries(ORDERS))(
  "a signal that is synced before the click, %s, follows the tempo",
  async (_, build) => {
    const context = await lockedContext();
    // With no passes of the clock, it is the mend at the click that is heard.
    context.clockSource = "offline";
    const { signal, begun } = await build(context);
    const tape = await startTape(context);
    await expectToFollow(tape, signal, (time) => 1 + (time - begun) / 60);

    await turn(context, "suspend", "suspended");
    context.transport.bpm.value = 90;
    await unlock(context);
    await expectToFollow(tape, signal, () => 1.5);
  },
);

test("the frequency of a Clock that is made before the click is a signal too", async () => {
  const context = await lockedContext();
  const clock = new Tone.Clock(() => undefined, 5);
  const begun = context.currentTime;
  clock.frequency.linearRampTo(25, 200, begun);
  new Filter();
  await unlock(context);
  await new Promise((resolve) => context.once("tick", resolve));
  await expectToFollow(await startTape(context), clock.frequency, (time) => 5 + (time - begun) / 10);
});
