import { expect, test } from "vitest";
import { download, expectToPlayAndStop, newVisitor, site, typeCode, visit } from "./visit.js";

const CODE = `// </script><b>Café</b>
const patch = { modules: { a: { kind: "oscillator" } }, cables: { "a -> output": 0.2 }, envelope: { sustain: 1 } };`;

test("the Synth page's patch is kept, opens from its link, and plays as a download", async () => {
  const visitor = await newVisitor({ permissions: ["clipboard-read", "clipboard-write"] });
  const { page, frame } = await visit("iframe.html?id=synth--synth", visitor);
  const codeIn = async (view) => (await view.locator(".cm-line").allTextContents()).join("\n");
  await typeCode(page, frame, CODE);
  await frame.getByRole("button", { name: "Copy link" }).click();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await page.reload();
  await expect.poll(() => codeIn(frame)).toBe(CODE);
  await expectToPlayAndStop(await download(page, frame.getByText("Download as a page")));

  const friend = await visit(link.slice(site.url.length + 1));
  await expect.poll(() => codeIn(friend.frame)).toBe(CODE);
  await friend.frame.getByRole("button", { name: "Play", exact: true }).click();
  await expect.poll(() => friend.level()).toBeGreaterThan(0.05);
});
