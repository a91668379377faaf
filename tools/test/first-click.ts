/** Opens a page as a visitor does: its audio is locked until a real click. */
import type { Browser, Page } from "playwright";
import { inRoot } from "../build/paths.js";
import { launch } from "./browsers.js";

/** Chromium with the autoplay policy that it has on a desktop. */
export function launchLocked(): Promise<Browser> {
  return launch("chromium", "--autoplay-policy=document-user-activation-required");
}

/**
 * Loads a page with speakers.js in it, and clicks when it has called `speakers.askForClick()`. Until then the test
 * must run nothing in the page, since Playwright would do so as a user's gesture.
 */
export async function openAndClick(page: Page, url: string): Promise<void> {
  await page.addInitScript({ path: inRoot("tools/test/speakers.js") });
  const asked = page.waitForEvent("console", { predicate: (said) => said.text().startsWith("Click now"), timeout: 0 });
  const failed = new Promise<never>((_, reject) => page.once("pageerror", reject));
  const [said] = await Promise.race([Promise.all([asked, page.goto(url, { timeout: 0 })]), failed]);
  if (said.text().endsWith("running")) throw new Error(`The audio of ${url} was not locked before the click.`);
  await page.mouse.click(300, 20);
}
