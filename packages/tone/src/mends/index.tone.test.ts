import * as Tone from "tone";
import { expect, test } from "vitest";
import { NODES } from "../../test/nodes.js";
import { render } from "../../test/render.js";
import * as Switched from "../compat/index.js";
import { PolySynth, preload } from "../index.js";
import { mendTone } from "./index.js";

const MAKERS = [
  ...NODES.map(({ Node }) => [Node.name, () => new Node()]),
  ...["FMSynth", "MembraneSynth"].map((name) => [`PolySynth of ${name}`, () => new PolySynth(Tone[name])]),
  ["PolySynth of a subclass", () => new PolySynth(class extends Tone.Synth {})],
  ["Filter from buttertone/tone", () => new Switched.Filter()],
  ["preload()", () => preload()],
];

test.each(MAKERS)("%s mends its context", async (_, make) => {
  let ticks = 0;
  await render(0.1, async ({ transport }) => {
    // Tone alone loses the first tick at this tempo and time.
    transport.schedule(() => ticks++, 0);
    transport.set({ bpm: 56 }).start(0.05);
    await make();
  });
  expect(ticks).toBe(1);
});

test("a context is mended once, and is not made to create its Transport", () => {
  const context = new Tone.OfflineContext(1, 0.01, 48000);
  mendTone(context);
  const [{ now }, { remove }] = [Tone.Clock.prototype, context._timeouts];
  mendTone(context);
  mendTone(new Tone.OfflineContext(1, 0.01, 48000));
  expect([Tone.Clock.prototype.now, context._timeouts.remove, context._transport]).toEqual([now, remove, undefined]);
});
