import { expect, test } from "vitest";
import ends from "../../test/fixtures/rack-v1-ends.json";
import modular from "../../test/fixtures/rack-v1-modular.json";
import numbered from "../../test/fixtures/rack-v1-numbered.json";
import stored from "../../test/fixtures/rack-v1.json";
import { encodeWork } from "../storage/link.js";
import { decode, pack } from "./packed.js";
import { PRESETS } from "./presets.js";
import { add, remove } from "./rack.js";

const encode = (rack) => encodeWork(pack(rack));
const link = (modules, cables = []) => `v1.${btoa(JSON.stringify([[["output", 0, 0], ...modules], cables]))}`;

// The fixture is what users have saved, with a module of every kind. It never changes: a new format gets a new file.
test.each([...stored, ...numbered, ...modular])("stored link %# opens whole", ({ link, rack }) => {
  expect(decode(link)).toMatchObject(rack);
});

test.each(ends)(
  "a %s opens at both ends of each range that it has had, and with the same defaults",
  (kind, low, high, usual) => {
    const open = (values) =>
      decode(
        kind === "output" ? `v1.${btoa(JSON.stringify([[[kind, 0, 0, values]], []]))}` : link([[kind, 0, 0, values]]),
      );
    for (const values of [low, high]) expect(open(values).modules.at(-1).values).toMatchObject(values);
    expect(open({}).modules.at(-1).values).toMatchObject(usual);
  },
);

test("modules keep their names in a link after one of their kind was removed", () => {
  const rack = add(remove(PRESETS["Ladder bass"], "envelope"), "envelope", 0, 0);
  expect(decode(encode(rack))).toEqual(rack);
});

test.each(Object.keys(PRESETS))("%s survives a link", (name) => {
  expect(decode(encode(PRESETS[name]))).toEqual(PRESETS[name]);
});

test.each([
  ["v2.abc", /its version must be v1; got “v2”/],
  [encode(PRESETS["Ladder bass"]).slice(0, 200), /damaged or cut short/],
  [`v1.${"A".repeat(1e6)}`, /1000003 characters, where the limit is 7000/],
  [`v1.${btoa("[[],[]]")}`, /it has no Output/],
  [link([["constructor", 0, 0]]), /no module called “constructor”/],
  [link([["filter", "0", 0]]), /Filter's place must be from/],
  [link([["filter", 0, 0, { type: '"); alert(1' }]]), /Filter's type must be one of lowpass/],
  [link([["filter", 0, 0, { Q: 1e9 }]]), /Filter's Q must be from 0.5 to 30; got “1000000000”/],
  [link([["filter", 0, 0, { onload: 1 }]]), /Filter has no control called “onload”/],
  [link([["modularSynth", 0, 0, { patch: "alert(1)" }]]), /patch must be a shipped or a saved one; got “alert\(1\)”/],
  [link(Array(24).fill(["lfo", 0, 0])), /up to 24 modules/],
  [link([["lfo", 0, 0]], [[1, "out", 7, "in"]]), /both must exist/],
  [link([["filter", 0, 0]], [[1, "out", 1, "detune"]]), /a loop with no delay/],
  [link([["delay", 0, 0]], [[1, "out", 1, "delayTime"]]), /a loop with no delay/],
  [link([["keyboard", 0, 0]], [[1, "notes", 0, "in"]]), /Keyboard gives notes, and Output's In takes a signal/],
])("bad link %# is refused with the reason", (text, message) => {
  expect(() => decode(text)).toThrow(message);
});
