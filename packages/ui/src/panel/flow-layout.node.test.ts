import { expect, test } from "vitest";
import { PATCH } from "../../test/patch.js";
import { flowOf } from "./flow-layout.js";

const at = ({ name, column, row }) => `${name} ${column},${row}`;

test("sound runs to the output, a cable goes around the module that it skips, and the sources of modulation lie under", () => {
  const { sound, controls, links } = flowOf(PATCH);
  expect(sound.map(at)).toEqual(["output 2,0.5", "filter 1,0", "saw 0,0.5"]);
  expect(controls.map(at)).toEqual(["sweep 0,3", "velocity 1,3", "envelope 2,3"]);
  expect(links.map(({ from, to, isAudio }) => `${at(from)} ${isAudio ? "=>" : "->"} ${at(to)}`).sort()).toEqual([
    "envelope 2,3 -> output 2,0.5",
    "filter 1,0 => output 2,0.5",
    "saw 0,0.5 => filter 1,0",
    "saw 0,0.5 => saw 1,1",
    "saw 1,1 => output 2,0.5",
    "sweep 0,3 -> filter 1,0",
    "velocity 1,3 -> filter 1,0",
  ]);
});

test("an operator's feedback, and a patch with 2 ** 20 ways to the output, are laid out", () => {
  const names = Array.from({ length: 21 }, (_, i) => `m${i}`);
  const modules = Object.fromEntries(names.map((name) => [name, { kind: "oscillator" }]));
  const cables = names.flatMap((from, i) => names.slice(i).map((to) => [`${from} -> ${to}.phase`, 1]));
  const { sound } = flowOf({ modules, cables: { ...Object.fromEntries(cables), "m20 -> output": 1 } });
  expect(sound.map(({ name }) => name)).toEqual(["output", ...names.toReversed()]);
});
