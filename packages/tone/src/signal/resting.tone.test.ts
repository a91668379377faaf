import { of } from "rxjs";
import * as Tone from "tone";
import { expect, inject, test } from "vitest";
import { errorLevel, noise } from "../../test/measure.js";
import { NODES, publicMembers } from "../../test/nodes.js";
import { render, through } from "../../test/render.js";
import { AutoFilter, BiquadFilter, FeedbackCombFilter, Filter } from "../index.js";
import { modulate } from "../rx/index.js";

// The older Tone marks only a Signal as taken over. A Param is just set to 0, as a user might set it.
const MARKS_PARAMS = inject("tone") === "tone";

const signalsOf = (node) =>
  publicMembers(node)
    .flatMap((name) => (/^(input|output|constructor|channel\w+)$/.test(name) ? [] : node[name]))
    .flatMap((part) => {
      if (part instanceof Tone.Signal || (MARKS_PARAMS && part instanceof Tone.Param))
        return part.overridden || part.minValue > 0 ? [] : part;
      return /^(Filter|EQBand|Compressor)$/.test(part?.name) ? signalsOf(part) : [];
    });

test.each(NODES)("a $name saves the same with an LFO on every Signal", ({ Node, options }) =>
  render(0.01, () => {
    const node = new Node(options);
    const before = node.get();
    for (const signal of new Set(signalsOf(node))) new Tone.Signal(1).connect(signal);
    expect(signalsOf(node)).toEqual([]);
    expect(node.get()).toEqual(before);
  }),
);

test("a value that is set under an LFO is the one that is saved, and a preset still loads", () =>
  render(0.01, () => {
    const filter = new Filter(800);
    for (let i = 0; i < 2; i++) new Tone.LFO(1, 200, 900).connect(filter.frequency);
    expect([filter.get().frequency, filter.set({ frequency: 500 }).get().frequency]).toEqual([800, 500]);
    const errors = [];
    modulate(filter, of(new Filter(90, "notch").get()), { onError: (error) => errors.push(error) });
    expect([filter.type, errors]).toEqual(["notch", []]);
  }));

test("a synced rate is saved as it was, and loading it does not add to the rate", async () => {
  const hear = (reload) =>
    through(noise(12000), ({ transport }) => {
      const wobble = new AutoFilter("8n").sync().start(0);
      expect(wobble.get().frequency).toBe(4);
      if (reload) modulate(wobble.set(wobble.get()), of(wobble.get()));
      transport.start(0);
      return wobble;
    });
  expect(errorLevel(await hear(true), await hear(false))).toBeLessThan(-100);
});

test.each([
  [BiquadFilter, "frequency", 500, 1000],
  [FeedbackCombFilter, "delayTime", 0.01, 0.005],
])("the Transport's syncSignal takes a Param of a %o", async (Node, name, value, atDoubleTempo) => {
  const synced = await through(noise(12000), ({ transport }) => {
    const node = new Node(value);
    transport.syncSignal(node[name]).bpm.value = 240;
    expect(node.get()[name]).toBe(value);
    return node;
  });
  const fixed = await through(noise(12000), () => new Node(atDoubleTempo));
  // Tone takes the reciprocal of the tempo from a table.
  expect(errorLevel(synced.subarray(6000), fixed.subarray(6000))).toBeLessThan(-35);
});
