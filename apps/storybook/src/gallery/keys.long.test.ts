import { expect, test } from "vitest";
import { userEvent } from "vitest/browser";
import { open } from "../../test/page.js";
import { Playground as Mono } from "../components/mono-synth.stories.js";
import { Playground as Poly } from "../components/poly-synth.stories.js";
import * as synths from "./synths.stories.js";

const pages = Object.entries({ ...synths, Mono, Poly }).filter(([name]) => name !== "default");

test.each(pages)("on %s, a computer key starts the page and plays its pitch", async (_, story) => {
  const page = await open(story);
  await userEvent.keyboard("x{h>}");
  expect(page.findIn("bt-keyboard", '[aria-label="A4"]').ariaPressed).toBe("true");
  await expect.poll(() => page.level(430, 450) - page.level(465, 480)).toBeGreaterThan(30);
  await userEvent.keyboard("{/h}");
  expect(page.findIn("bt-keyboard", "[aria-pressed=true]")).toBeNull();
  expect(page.problem()).toBeUndefined();
});

test("typing code plays nothing", async () => {
  const page = await open(synths.AcidBassline);
  await expect.poll(() => page.find(".cm-content")).not.toBeNull();
  page.find(".cm-content").focus();
  await userEvent.keyboard("asd");
  expect([page.stage.player.playing, page.find("patch-editor").code.slice(0, 3)]).toEqual([false, "asd"]);
});
