// The board, the controls, the curves, the script, the link and the stored rack are one state, whatever was done to it.
import { ModularSynth } from "buttertone";
import * as patches from "buttertone/patches";
import fc from "fast-check";
import { expect, test } from "vitest";
import { open } from "../../test/page.js";
import { renderCode } from "../../test/silent.js";
import { format, keysOf } from "../controls/controls.js";
import { decode, unpack } from "./packed.js";
import { kindOf, rackOf } from "./rack.js";
import { Rack } from "./rack.stories.js";

const all = (page, selector) => [...page.stage.querySelectorAll(selector)];
const oneOf = (page, selector, pick) => all(page, selector)[pick % all(page, selector).length];

function setInput(input, pick) {
  if (input?.options) input.selectedIndex = pick % input.options.length;
  else if (input) input.value = pick % (Number(input.max) + 1);
  input?.dispatchEvent(new Event(input.options ? "change" : "input"));
}

function submit(page, label, pick) {
  setInput(page.find(`[aria-label="${label}"]`), pick);
  page.find(`[aria-label="${label}"] + button`).click();
}

const ACTIONS = {
  add: (page, pick) => submit(page, "Module", pick),
  open: (page, pick) => submit(page, "Starting patch", pick),
  select: (page, pick) => oneOf(page, ".module .title", pick).click(),
  turn: (page, pick, other) => setInput(oneOf(page, ".inspector :is(input, select):enabled", pick), other),
  plug(page, pick, other) {
    oneOf(page, ".socket.output", pick)?.click();
    oneOf(page, ".socket.input", other).click();
  },
  unplug: (page, pick) => oneOf(page, ".cables button", pick)?.click(),
  remove: (page) => page.button("Remove").click(),
  undo: (page) => page.find(".tools > div").children[0].click(),
  redo: (page) => page.button("Redo").click(),
  reset: (page) => page.button("Reset").click(),
};
const OFTEN = ["add", "add", "add", "select", "plug", "plug", "plug", "undo", ...Array(14).fill("turn")];
const step = fc.noBias(fc.tuple(fc.constantFrom(...Object.keys(ACTIONS), ...OFTEN), fc.nat(9999), fc.nat(9999)));

async function settle(page) {
  await new Promise((resolve) => setTimeout(resolve));
  await page.find("patch-rack").board.work;
}

/** A script does not repeat the values of a patch, so they are read from the synth that it makes. */
function madeBy(declaration, id, option) {
  const synth = new Function("ModularSynth", "patches", `${declaration} return ${id};`)(ModularSynth, patches);
  const value = keysOf(option).reduce((level, key) => level[key], synth.get());
  synth.dispose();
  return value;
}

function expectOneState(page) {
  const rack = rackOf(page.stage.player.values);
  const link = page.find("[label='Copy link']").text;
  expect(decode(new URL(link).searchParams.get("rack"))).toEqual(rack);
  const stored = localStorage["buttertone:rack"];
  if (stored) expect(unpack(JSON.parse(stored).work)).toEqual(rack);
  expect(new Set(all(page, ".module").map(({ dataset }) => dataset.id))).toEqual(
    new Set(rack.modules.map(({ id }) => id)),
  );
  expect(all(page, "rete-connection-wrapper")).toHaveLength(rack.cables.length);

  // Each slider of the chosen module reads as the script does.
  const module = rack.modules.find(({ id }) => id === page.find(".module.chosen").dataset.id);
  const [declaration] = page.find("code").textContent.match(new RegExp(`^const ${module.id} = .*?;$`, "ms")) ?? [];
  for (const { name, ariaValueText } of all(page, ".inspector input:enabled")) {
    const control = kindOf(module).controls.find((each) => each.name === name);
    if (!control || name === "tempo" || /\d$/.test(name)) continue;
    const written = declaration.matchAll(new RegExp(`\\b${name.match(/\w+$/)}"?: ([^,\\s]+)`, "g"));
    const numbers =
      module.kind === "modularSynth" ? [madeBy(declaration, module.id, name)] : [...written].map(([, text]) => text);
    expect(numbers.map((number) => format(control, Number(number)))).toContain(ariaValueText);
  }
}

async function expectCurvesOfScript(page) {
  const act = ({ variables }) => {
    for (const [id, node] of page.stage.player.run.rig.nodes) {
      const [shown, made] = [node, variables[id]].map((each) => [...(each.getFrequencyResponse?.(16) ?? [])]);
      expect(made, id).toEqual(shown.map((gain) => expect.closeTo(gain, 3)));
    }
  };
  await renderCode(page.find("code").textContent, 0.01, { act });
}

test.each([1, 2, 3])("random edits with seed %d leave one state", async (seed) => {
  const page = await open(Rack);
  await expect.poll(() => page.find(".module.chosen")).not.toBeNull();
  for (const [i, [action, ...picks]] of fc.sample(step, { seed, numRuns: 90 }).entries()) {
    ACTIONS[action](page, ...picks);
    await settle(page);
    expectOneState(page);
    if (i % 30 === 29) await expectCurvesOfScript(page);
  }
});

test("a ladder that is asked for more than it has is written as it is shown", async () => {
  const page = await open(Rack);
  await expect.poll(() => page.find(".module.chosen")).not.toBeNull();
  setInput(page.find(".inspector [name=rolloff]"), 0);
  await settle(page);
  expect(page.find(".inspector [name=rolloff]").ariaValueText).toBe("−24 dB/oct");
  expect(page.find("code").textContent).toContain("rolloff: -24,");
});
