/** What a visitor does to a page, for tests that run in it. */
import { expect } from "vitest";
import { userEvent } from "vitest/browser";

/** Puts a control of the page at a share of its range, through its own input. */
export async function move(page, { name, label }, share) {
  const input = page.find(`.instrument [name="${name}"]`);
  if (input?.disabled) return;
  if (input) {
    if (input.options) input.selectedIndex = Math.round(share * (input.options.length - 1));
    else input.value = Math.round(share * input.max);
    input.dispatchEvent(new Event(input.options ? "change" : "input", { bubbles: true }));
  } else {
    page.find(`.switch[aria-label="${label}"]`)?.querySelectorAll("button")[Math.round(share)].click();
  }
  await page.stage.updateComplete;
}

/** Presses the button, and catches the file on its way to the disk. */
export async function download(page, text = "Download") {
  const links = [];
  const click = HTMLAnchorElement.prototype.click;
  HTMLAnchorElement.prototype.click = function () {
    links.push(this);
  };
  await userEvent.click(page.button(text));
  await expect.poll(() => links.length).toBe(1);
  HTMLAnchorElement.prototype.click = click;
  return { name: links[0].download, bytes: await (await fetch(links[0].href)).arrayBuffer() };
}
