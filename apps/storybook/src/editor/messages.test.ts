import { expect, test } from "vitest";
import { open } from "../../test/page.js";
import { AcidBassline } from "../gallery/synths.stories.js";

async function openEditor() {
  const page = await open(AcidBassline);
  await expect.poll(() => page.find("patch-editor").editor).toBeDefined();
  await page.press();
  await expect.poll(page.level).toBeGreaterThan(-60);
  const run = (text) => {
    page.find("patch-editor").editor.text = text;
    page.button("Run").click();
  };
  return { ...page, run };
}

test("far down in the code, the error and what is heard are both in sight", async () => {
  const page = await openEditor();
  page.find("patch-editor").editor.text = "\n".repeat(80);
  page.find(".editor").scrollIntoView({ block: "end" });
  page.run(`${"\n".repeat(80)}nope;`);
  const isInSight = (message) => {
    const { x, y, width, height } = message.getBoundingClientRect();
    return message.contains(document.elementFromPoint(x + width / 2, y + height / 2));
  };
  const inSight = () => [...page.stage.querySelectorAll("page-message > p")].filter(isInSight);
  await expect
    .poll(() => inSight().map(({ textContent }) => textContent))
    .toEqual(["Line 81: nope is not defined", "You are hearing the last version that worked."]);
  expect(page.find(".unheard").getBoundingClientRect().bottom).toBeLessThan(0);
});

test.each(["Tone.Synth", "Buttertone.MonoSynth"])("a bad note on a %s is called that", async (synth) => {
  const page = await openEditor();
  page.run(`new ${synth}().triggerAttackRelease("H9x", "8n");`);
  await expect.poll(page.problem).toMatch(/^Line 1: .*H9x.* is not a note/);
});
