import { expect, test } from "vitest";
import { userEvent } from "vitest/browser";
import { open } from "../../test/page.js";
import { Playground as Mono } from "../components/mono-synth.stories.js";
import { Playground as Poly } from "../components/poly-synth.stories.js";
import * as synths from "../patches/synths.stories.js";

const pages = Object.entries({ ...synths, Mono, Poly }).filter(([name]) => name !== "default");

test.each(pages)("on %s, a computer key starts the page and plays its pitch", async (_, story) => {
  const page = await open(story);
  await userEvent.keyboard("x{h>}");
  expect(page.find('[aria-label="A4"]').ariaPressed).toBe("true");
  await expect.poll(() => page.level(430, 450) - page.level(490, 600)).toBeGreaterThan(30);
  await userEvent.keyboard("{/h}");
  expect(page.find(".keys [aria-pressed=true]")).toBeNull();
  expect(page.problem()).toBeUndefined();
});

test("a key on the screen plays from the pointer and from Enter, and typing code plays nothing", async () => {
  const page = await open(synths.AcidBassline);
  const notes = [];
  page.stage.addEventListener("note", ({ detail }) => notes.push([detail.on, detail.note]));
  await userEvent.click(page.find('[aria-label="D♯3"]'));
  page.find('[aria-label="C4"]').focus();
  await userEvent.keyboard("{Enter}");
  await expect.poll(() => page.find(".cm-content")).not.toBeNull();
  page.find(".cm-content").focus();
  await userEvent.keyboard("asd");
  expect(notes).toEqual(
    [51, 60].flatMap((note) => [
      [true, note],
      [false, note],
    ]),
  );
});
