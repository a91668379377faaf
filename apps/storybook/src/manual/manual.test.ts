import axe from "axe-core";
import { render } from "lit";
import { toId, storyNameFromExport } from "storybook/internal/csf";
import { expect, onTestFinished, test } from "vitest";
import { moduleOf } from "../editor/frame/module-text.js";
import * as file from "./manual.stories.js";
import { exampleAt, nameOf, TEXTS } from "./pages.js";

const { default: meta, ...stories } = file;
const IDS = new Map(
  Object.entries(stories).map(([name, story]) => [toId(meta.title, storyNameFromExport(name)), story]),
);

async function show(story) {
  const root = document.body.appendChild(document.createElement("main"));
  onTestFinished(() => root.remove());
  render(story.render(), root);
  await new Promise(requestAnimationFrame);
  return root;
}

test.each([...TEXTS.keys()])(
  "%s is shown whole, fits a phone, and its links and examples lead somewhere",
  async (path) => {
    const page = await show(IDS.get(`manual--${nameOf(path)}`));
    expect(page.querySelector("manual-page").path).toBe(path);
    await Promise.all([...page.querySelectorAll("img")].map((image) => image.decode()));
    expect(document.documentElement.scrollWidth).toBeLessThanOrEqual(375);
    const examples = [];
    for (const { href } of page.querySelectorAll("a[target=_top]")) {
      const query = new URL(href).searchParams;
      if (query.has("example")) examples.push(exampleAt(query.get("example")));
      else expect([...IDS.keys()]).toContain(query.get("path").replace("/story/", ""));
    }
    examples.filter((code) => code.startsWith("import")).forEach(moduleOf);
    expect(examples).toEqual(
      [...TEXTS.get(path).matchAll(/^```(?:ts\n(?=import )|html\n(?=<!doctype))(.*?)^```/gms)].map(([, code]) => code),
    );
    expect(page.querySelectorAll("a[href=undefined]")).toHaveLength(0);
  },
);

test("a page is accessible in the dark", async () => {
  const { violations } = await axe.run(await show(stories.Choosing));
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
});

test("an example that the manual lacks is refused by name", () => {
  expect(() => exampleAt("nodes.99")).toThrow("The manual has no example “nodes.99”.");
});
