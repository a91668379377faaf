import { expect, test } from "vitest";
import modular from "../../test/fixtures/rack-v1-modular.json";
import { decode } from "./packed.js";
import { KINDS } from "./modules.js";
import { change, moduleOf } from "./rack.js";
import { scriptOf } from "./script.js";

const stored = decode(modular[0].link);
const withPatch = (patch) => change(stored, "modular", { values: { patch } });
const settingsIn = (rack) => /const modular = [^;]*?\)\.set\(([^;]*)\);/.exec(scriptOf(rack))?.[1];

test("a ModularSynth's script sets only the values that differ from its patch", () => {
  for (const patch of KINDS.modularSynth.controls[0].options)
    expect(settingsIn(withPatch(patch)), patch).toBeUndefined();
  const saved = change(withPatch("acid"), "modular", { values: { patch: moduleOf(stored, "modular").values.patch } });
  expect(settingsIn(saved)).toBeUndefined();
  const turned = change(saved, "modular", { values: { "modules.filter.frequency": 901 } });
  expect(settingsIn(turned)).toBe("{ modules: { filter: { frequency: 901 } } }");
});
