import * as patches from "buttertone/patches";
import { expect, test } from "vitest";
import { briefly, wholly } from "./patch-data.js";
import { patchIn, textOf, withValue } from "./patch-text.js";
import { check, linkTo } from "./work.js";

test("each shipped patch's code is that patch, and is the same after a synth has spelt it out", () => {
  for (const [name, patch] of Object.entries(patches)) {
    const [code, whole] = [textOf(briefly(patch)), wholly(patch)];
    expect(wholly(patchIn(code)), name).toEqual(whole);
    expect(textOf(briefly(whole)), name).toBe(code);
    expect(linkTo(code, "chords"), name).toBeDefined();
  }
});

test("any name is written as JavaScript reads it", () => {
  const names = ["__proto__", "a b", 'x": alert(1), "', "</script>", "\\", "1"];
  const patch = { modules: Object.fromEntries(names.map((name) => [name, { kind: "gain" }])) };
  const code = textOf(patch);
  for (const read of [patchIn(code), new Function(`${code} return patch`)()])
    expect(JSON.stringify(read)).toBe(JSON.stringify(patch));
});

test.each([
  ["{ a: /* 1 */ 3 / 2 , b: 1 }", ["a"], "{ a: /* 1 */ 5 , b: 1 }"],
  ["{ c: { 'x->y':1 } }", ["c", "x -> y"], "{ c: { 'x->y':5 } }"],
  ["{ a: 1, }", ["b", "c"], "{ a: 1, b: { c: 5 }, }"],
  ["{}", ["a"], "{ a: 5 }"],
  ["{\n\ta: 1 // one, two\n}", ["b"], "{\n\ta: 1, // one, two\n\tb: 5,\n}"],
  ["{\n  a: 1,\n  // b: 2,\n}", ["b"], "{\n  a: 1,\n  // b: 2,\n  b: 5,\n}"],
])("a value is written into %j, and all else stays", (before, keys, after) => {
  expect(withValue(`const patch = ${before}; // end`, keys, 5)).toBe(`const patch = ${after}; // end`);
});

test.each([
  ["", /must be one patch/, 1],
  ["const patch = {};\nalert(1);", /must be one patch/, 2],
  ["const patch = {\nseed: alert(1) };", /plain data/, 2],
  ["const patch = { get seed() { return 1 } };", /plain data/, 1],
  ["const patch = { seed: 1\nvolume: 0 };", /Is a comma or a bracket missing/, 2],
  ["const patch = { mode: mono };", /needs quotes, as in "mono"/, 1],
  ["const patch = { seed: 1,\n\nseed: 2 };", /seed is given twice/, 3],
  ["const patch = { envelop: {} };", /has no “envelop”/, 1],
  ['const patch = { modules: { a: { kind: "filter", frequncy: 1 } } };', /frequncy.*frequency/, 1],
])("%j is a mistake", (code, message, line) => {
  expect(check(code).mistake).toEqual({ message: expect.stringMatching(message), line });
});

const RIGHT = `const patch = {
  modules: {
    saw: { kind: "oscillator", partials: [1, 0.5] },
    filter: {
      kind: "filter",
      type: "lowpass",
      Q: 2,
    },
  },
  cables: {
    "saw->filter": 1,
    "filter -> output": 0.5,
  },
  envelope: { attack: 0.1 },
  mode: "poly",
  controls: [
    { label: "Q", option: "modules.filter.Q", min: 1 },
  ],
};`;

test.each([
  ["Q: 2", "q: 2", 7],
  ["Q: 2", "Q: -2", 7],
  ['"lowpass"', '"lowpas"', 6],
  ['"filter",', '"filtre",', 5],
  ['kind: "filter",', "", 4],
  ["Q: 2", 'family: "elliptic", ripple: 99', 4],
  ["0.5]", '"half"]', 3],
  ["saw: {", "output: {", 3],
  ["saw->filter", "sow->filter", 11],
  ["saw->filter", "saw-filter", 11],
  ['output": 0.5', 'output": "loud"', 12],
  ["filter -> output", "filter -> filter", 10],
  ["attack", "atack", 14],
  ['"poly"', '"solo"', 15],
  ["mode:", "mood:", 15],
  ["filter.Q", "filter.q", 17],
  ["min: 1", "min: -1", 17],
])("with %j written as %j, the mistake is on line %d", (right, wrong, line) => {
  expect(check(RIGHT).mistake).toBeUndefined();
  expect(check(RIGHT.replace(right, wrong)).mistake).toMatchObject({ line });
});
