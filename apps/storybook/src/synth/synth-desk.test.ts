import { expect, onTestFinished, test } from "vitest";
import { userEvent } from "vitest/browser";
import controllers from "../../test/fixtures/synth-midi-v1.json";
import unmended from "../../test/fixtures/synth-v1-unmended.json";
import stored from "../../test/fixtures/synth-v1.json";
import { open } from "../../test/page.js";
import { decodeWork } from "../storage/link.js";
import { savedPatches } from "../storage/synth-patches.js";
import { Synth } from "./synth.stories.js";
import { readWork } from "./work.js";

const SINE = `// Mine.
const patch = {
  modules: { a: {kind:'oscillator'} /* more? */ },
  cables: { "a->output":   0.25 },
  envelope: { sustain: 1 },
};`;

async function openDesk() {
  const page = await open(Synth);
  const desk = page.find("synth-desk");
  await expect.poll(() => desk.editor, { interval: 10 }).toBeDefined();
  const panel = page.find("bt-panel");
  const knob = (option) => [...panel.shadowRoot.querySelectorAll("bt-knob")].find((each) => each.option === option);
  async function enter(option, value) {
    await expect.poll(() => knob(option)?.shadowRoot.querySelector("[role=slider]"), { interval: 10 }).toBeTruthy();
    knob(option).shadowRoot.querySelector("[role=slider]").focus();
    await userEvent.keyboard(`${value}{Enter}`);
  }
  return { ...page, desk, panel, knob, enter };
}

test("the code and the panel change each other under a held note, and a mistake leaves the sound alone", async () => {
  const { desk, panel, knob, enter, level, problem, find } = await openDesk();
  const expectLevel = (hz, gain) => expect.poll(() => level(hz - 20, hz + 20)).toBeCloseTo(20 * Math.log10(gain), -0.5);
  const expectCode = (code) => expect.poll(() => desk.editor.text, { interval: 10 }).toBe(code);
  desk.editor.text = SINE;
  await userEvent.selectOptions(find(".under select"), "none");
  desk.stage.note({ on: true, note: 69, velocity: 1 });
  await expectLevel(440, 0.25);

  await enter("cables.a -> output", 0.1);
  const quieter = SINE.replace("0.25", "0.1");
  await expectCode(quieter);
  await enter("volume", -40);
  await expectCode(quieter.replace(/};$/, "  volume: -40,\n};"));
  panel.undo();
  await expect.poll(() => desk.editor.text).toContain("volume: 0,");
  const more = quieter
    .replace("/* more? */", ", b: { kind: 'oscillator', harmonicity: 3 }")
    .replace('"a->', `'b -> output': 0.4, "a->`);
  desk.editor.text = more;
  await expectLevel(1320, 0.4);
  await expectLevel(440, 0.1);
  await expect.poll(() => knob("modules.b.harmonicity")).toBeDefined();
  panel.undo();
  await expectCode(quieter.replace(/};$/, "  volume: 0,\n};"));
  panel.redo();
  await expectCode(more);

  // What is turned meanwhile is written once the code is mended.
  desk.editor.text = more.replace("'b ->", "'c ->");
  await expect.poll(problem).toMatch(/"c".*You still hear/);
  expect(desk.code).toContain('"b -> output": 0.4');
  await enter("modules.b.harmonicity", 5);
  desk.editor.text = more;
  await expectCode(more.replace("harmonicity: 3", "harmonicity: 5"));
  expect([problem(), panel.node.modules.b.harmonicity.value]).toEqual([undefined, 5]);
});

test("version 1 of the work and of the link opens whole, and a preset sets the work aside", async () => {
  const [mine, broken] = stored.entries;
  const patch = JSON.stringify(mine.work.patch);
  const values = { ...mine.work, patch, written: patch };
  expect(decodeWork(stored.link, "patch", readWork)).toEqual(values);
  expect(readWork(mine.work)).toEqual(values);

  localStorage.setItem("buttertone:synth", JSON.stringify(broken));
  localStorage.setItem("buttertone:synth:saved:1", JSON.stringify(mine));
  expect(savedPatches()).toEqual([{ name: "Café", patch: mine.work.patch }]);
  const { desk, panel, problem, button } = await openDesk();
  expect([desk.editor.text, problem()]).toEqual([broken.work.code, expect.stringMatching(/^Line 1/)]);
  await expect.poll(() => panel.node?.get().modules.filter.frequency).toBe(600);

  for (const name of ["acid", "organ"]) await panel.openPreset(panel.presets[name], `“${name}”`);
  await expect.poll(() => button("Saved (").textContent).toContain("(2)");
  expect([problem(), desk.editor.text]).toEqual([undefined, expect.stringMatching(/^const patch = \{\n +modules/)]);
});

test("a knob that is turned while the code has a mistake is written once that is mended, after a reload too", async () => {
  const first = await openDesk();
  first.desk.editor.text = SINE;
  first.desk.editor.text = `${SINE} x y`;
  await first.enter("cables.a -> output", 0.1);
  await expect.poll(() => JSON.parse(localStorage.getItem("buttertone:synth"))).toEqual(unmended);
  first.stage.remove();

  const { desk } = await openDesk();
  desk.editor.text = SINE;
  await expect.poll(() => desk.editor.text).toBe(SINE.replace("0.25", "0.1"));
});

test("the MIDI controllers that were kept work after a reload, and so does one that is learnt", async () => {
  const port = Object.assign(new EventTarget(), { state: "connected" });
  navigator.requestMIDIAccess = async () => Object.assign(new EventTarget(), { inputs: new Map([[1, port]]) });
  onTestFinished(() => delete navigator.requestMIDIAccess);
  const turnedUp = (controller, read) => () => {
    port.dispatchEvent(Object.assign(new Event("midimessage"), { data: [0xb0, controller, 127] }));
    return read();
  };
  localStorage.setItem("buttertone:synth:midi", JSON.stringify(controllers));
  const first = await openDesk();
  await expect.poll(() => first.knob("modules.filter.frequency")).toBeDefined();
  first.knob("modules.filter.frequency").learning = true;
  await expect.poll(turnedUp(74, () => first.panel.midiMap["modules.filter.frequency"])).toBeDefined();
  first.stage.remove();

  const { panel } = await openDesk();
  expect(panel.midiMap).toEqual({ ...controllers, "modules.filter.frequency": { controller: 74, channel: 1 } });
  await expect.poll(turnedUp(10, () => panel.node?.get().output.pan)).toBe(1);
});

test.each([
  ["Mine", "Mine"],
  ["brass", "brass (saved)"],
])("after a reload, the panel names the patch that was saved as %s", async (name, shown) => {
  const nameIn = ({ panel }) => panel.shadowRoot.querySelector("[part=presets]")?.selectedOptions[0].text;
  const first = await openDesk();
  await expect.poll(() => nameIn(first)).toBe("brass");
  await first.enter("modules.filter.frequency", 609);
  await userEvent.fill(first.find("kept-work input"), name);
  await userEvent.keyboard("{Enter}");
  first.stage.remove();

  const second = await openDesk();
  await expect.poll(() => nameIn(second)).toBe(shown);
  await second.panel.openPreset(second.panel.presets.brass, "“brass”");
  await expect.poll(() => second.desk.editor.text).not.toContain("609");
  await expect.poll(() => nameIn(second)).toBe("brass");
  await userEvent.click(second.button("Saved (1)"));
  await userEvent.click(second.find(`[aria-label="Open ${name}"]`));
  await expect.poll(() => nameIn(second)).toBe(shown);
});
