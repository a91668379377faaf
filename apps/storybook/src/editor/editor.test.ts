import { expect, test } from "vitest";
import { userEvent } from "vitest/browser";
import { open } from "../../test/page.js";
import { AcidBassline } from "../patches/synths.stories.js";

const WHISTLE = `import * as Tone from "tone";
import { Filter as Ours } from "buttertone";
const filter = new Ours(9000).toDestination();
new Tone.Oscillator({ frequency: 5000, volume: -12 }).connect(filter).start();`;

async function openEditor() {
  const page = await open(AcidBassline);
  await expect.poll(() => page.find("patch-editor").editor).toBeDefined();
  const { editor } = page.find("patch-editor");
  const run = (text) => {
    editor.text = text;
    return userEvent.click(page.button("Run"));
  };
  const whistles = () => page.level(4900, 5100) > -20 && page.level(20, 1000) < -80;
  await run(WHISTLE);
  await expect.poll(whistles).toBe(true);
  return { ...page, editor, run, whistles };
}

test("Run replaces the sound and frees the old one, and Reset brings the original back", async () => {
  const page = await openEditor();
  const { context } = page.stage.player.session;
  expect(page.stage.player.curves()).toHaveLength(1);
  await userEvent.click(page.button("Reset"));
  await expect.poll(() => page.level(40, 200)).toBeGreaterThan(-40);
  expect(page.editor.text).toContain("diode");
  await expect.poll(() => context.state).toBe("closed");
});

test.each([
  [
    "awaits at its top level",
    `await Tone.start();\nawait new Promise((resolve) => setTimeout(resolve, 50));\n${WHISTLE}`,
  ],
  ["imports nothing", "new Tone.Oscillator(5000).connect(new Buttertone.Filter(9000).toDestination()).start();"],
  [
    "uses Tone.Transport and Tone.Destination",
    // Not at 0: for about one start time in twelve, Tone's clock loses its first tick to rounding.
    "new Tone.Oscillator(5000).connect(Tone.Destination).sync().start(0.05);\nTone.Transport.start();",
  ],
  [
    "uses plain Web Audio",
    `import { createFilter } from "buttertone/web-audio";
    const context = new AudioContext();
    const sine = new OscillatorNode(context, { frequency: 5000 });
    sine.connect(await createFilter(context, { frequency: 9000 })).connect(context.destination);
    sine.start();`,
  ],
])("a snippet that %s plays through the page, and ends with it", async (_, snippet) => {
  const page = await open(AcidBassline);
  await expect.poll(() => page.find("patch-editor").editor).toBeDefined();
  page.find("patch-editor").editor.text = snippet;
  await userEvent.click(page.button("Run"));
  await expect.poll(() => page.problem() ?? page.level(4900, 5100)).toBeGreaterThan(-20);
  const { context } = page.stage.player.session;
  await page.press();
  await expect.poll(() => context.state).toBe("closed");
});

test("a patch that is stopped while it awaits does not go on, and Stop does not run it", async () => {
  const page = await openEditor();
  const gate = Promise.withResolvers();
  globalThis.gate = gate.promise;
  await page.run('console.log("before", [1]);\nawait gate;\nconsole.log("after");');
  await expect.poll(() => page.find("[role=log]")?.textContent).toBe("before [1]");
  const { context } = page.stage.player.session;
  await page.press();
  await expect.poll(() => context.state).toBe("closed");
  gate.resolve();
  await page.update();
  expect(page.find("[role=log]").textContent).toBe("before [1]");
  delete globalThis.gate;
});

test.each([
  ["await Tone.start(); missing();", /Line 5: missing is not defined/],
  ["const broken = ;", /Line 5: Unexpected token/],
  ["new Ours({ rolloff: -5 });", /Line 5: .*rolloff must be/],
  ['import { Moog } from "buttertone";', /Line 5: “buttertone” has no export named Moog/],
  ['throw new Error("<img src=x>");', /Line 5: <img src=x>/],
  ["setTimeout(() => missing());", /Line 5: missing is not defined/],
])("%s is marked on its line, and the last good version plays on", async (line, message) => {
  const page = await openEditor();
  await page.run(`${WHISTLE.replace("5000", "500")}\n${line}`);
  await expect.poll(page.problem).toMatch(message);
  expect(page.find(".cm-lintRange-error").closest(".cm-line").textContent).toBe(line);
  await expect.poll(page.whistles).toBe(true);
});
