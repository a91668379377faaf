import { expect, test } from "vitest";
import { newVisitor, visit } from "./visit.js";

test("Back returns to the reader's place: from the sidebar, from a link, and from a heading in the same page", async () => {
  const { page } = await visit(
    "?path=/story/manual--filters",
    await newVisitor({ viewport: { width: 1280, height: 800 } }),
  );
  const frame = page.frameLocator("#storybook-preview-iframe");
  const place = () => frame.locator("manual-page[path='docs/filters.md']").evaluate(() => Math.round(scrollY));
  const comeBack = async (link, leave) => {
    await link.evaluate((part) => {
      part.scrollIntoView({ block: "center" });
      return new Promise(requestAnimationFrame);
    });
    const before = await place();
    expect(before).toBeGreaterThan(100);
    await leave(link);
    await page.evaluate(() => history.back());
    await expect.poll(place).toBe(before);
  };
  await comeBack(frame.locator("h2").nth(2), async () => {
    await page.locator("#manual--effects").click();
    await frame.locator("manual-page[path='docs/effects.md']").waitFor();
    expect(
      await frame
        .locator("h1")
        .last()
        .evaluate(() => scrollY),
    ).toBe(0);
  });
  await comeBack(frame.locator("a[href*='section=filters.']").first(), (link) => link.click());
  await comeBack(frame.getByRole("link", { name: "Open in the editor" }).last(), async (link) => {
    await link.click();
    await frame.locator(".cm-content").waitFor();
  });
});

test("all the tutorial's code can be copied, and its finished page opens in the editor", async () => {
  const { page, frame: first } = await visit("?path=/story/manual--tutorial");
  expect(await first.getByRole("button", { name: "Copy" }).count()).toBe(
    await first.locator("manual-page pre").count(),
  );
  await first.getByRole("link", { name: "Open in the editor" }).last().click();
  const frame = page.frameLocator("#storybook-preview-iframe");
  await expect.poll(() => frame.locator(".cm-content").textContent()).toContain("<bt-panel");
});
