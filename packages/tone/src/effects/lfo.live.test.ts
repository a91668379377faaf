import * as Tone from "tone";
import { expect, onTestFinished, test } from "vitest";
import { startTape } from "../../../../tools/test/tape.js";
import { rms } from "../../test/measure.js";
import { elapse, live, RATE } from "../../test/render.js";
import { Filter, Phaser, preload } from "../index.js";

/** Whether a tone's level moves through a half-wet Phaser, from now on. */
async function sweeps(context, tape, phaser) {
  const tone = new Tone.Oscillator(1000).connect(phaser.connect(tape.input)).start();
  const from = context.now() + 0.3;
  const heard = await tape.take(from, from + 0.4);
  [tone, phaser].forEach((node) => node.dispose());
  // By samples, since Tone 15.1 ignores the sampleRate option.
  const levels = Array.from({ length: 16 }, (_, i) => rms(heard.subarray(960 * i, 960 * (i + 1))));
  return Math.max(...levels) - Math.min(...levels) > 0.04;
}

const make = () => new Phaser({ frequency: 5, stages: 2, Q: 1, wet: 0.5 });

test.each([
  ["start()", (phaser) => phaser.start(), true],
  ["stop()", (phaser) => phaser.stop(), false],
  ["stop().start()", (phaser) => phaser.stop().start(), true],
  ["nothing", (phaser) => phaser, true],
])("a Phaser takes %s before its context runs", async (_, act, expected) => {
  const errors = [];
  const hear = ({ message }) => errors.push(message);
  addEventListener("error", hear);
  onTestFinished(() => removeEventListener("error", hear));
  await live(
    async (context) => {
      await preload();
      await context.rawContext.suspend();
      const phaser = act(make());
      const later = new Filter(5000);
      await context.resume();
      const tape = await startTape(context);
      expect(await sweeps(context, tape, phaser)).toBe(expected);
      new Tone.Oscillator(100).chain(later, tape.input).start();
      expect(rms(await tape.take(context.now() + 0.1, context.now() + 0.2))).toBeGreaterThan(0.5);
    },
    new Tone.Context({ sampleRate: RATE }),
  );
  expect(errors).toEqual([]);
});

test("a Phaser that is sweeping can be synced and started on the Transport", () =>
  live(async (context) => {
    const tape = await startTape(context);
    await preload();
    await elapse(0.1);
    const waiting = make().sync().start(0);
    expect(await sweeps(context, tape, waiting)).toBe(false);
    const started = make().sync().start(0);
    context.transport.start();
    expect(await sweeps(context, tape, started)).toBe(true);
  }));
