import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import stored from "./fixtures/storage-v1.json";
import { download, newVisitor, site, typeCode, visit } from "./visit.js";

const RACK = "iframe.html?id=rack--rack";
const linkOf = (work) => `${RACK}&rack=v1.${btoa(JSON.stringify(work)).replaceAll("=", "")}`;
const LINK = linkOf([
  [
    ["output", 0, 0],
    ["noise", 200, 0],
  ],
  [],
]);

const press = (frame, name) => frame.getByRole("button", { name, exact: typeof name === "string" }).click();
const textOf = (frame) => () => frame.locator(".page").textContent();
const scriptOf = (frame) => () => frame.locator("code-block code").first().textContent();
const withStorage = (storage) => {
  const localStorage = Object.entries(storage).map(([name, value]) => ({ name, value }));
  return newVisitor({ storageState: { cookies: [], origins: [{ origin: site.url, localStorage }] } });
};

async function addModule(frame, label) {
  await frame.getByLabel("Module", { exact: true }).selectOption({ label });
  await press(frame, "Add");
  await frame.getByRole("group", { name: label, exact: true }).waitFor();
}

async function openSaved(frame, name) {
  await press(frame, /^Saved/);
  await press(frame, name);
}

// The fixture is what users have stored. It never changes: a new format gets a new file.
test.each(stored)("what $story stored in version 1 opens whole", async ({ story, storage, shows }) => {
  const { frame } = await visit(`iframe.html?id=${story}`, await withStorage(storage));
  await press(frame, /^Saved/);
  for (const text of shows) await expect.poll(textOf(frame)).toContain(text);
  expect(await frame.locator(".problem").count()).toBe(0);
});

test.each([
  ["rack--rack", (_, frame) => addModule(frame, "Phaser"), "new Phaser("],
  ["lab--designer", (_, frame) => frame.locator("[name=family]").selectOption("bessel"), 'family: "bessel"'],
  ["components-parametriceq--playground", (_, frame) => frame.getByLabel("Band 3 on").click(), "bypass: true"],
  ["patches-synths--wobble", (page, frame) => typeCode(page, frame, "// my own"), "// my own"],
])("%s comes back after another page, a reload and a restart, and Reset can be undone", async (id, edit, text) => {
  const visitor = await newVisitor();
  const { page } = await visit(`?path=/story/${id}`, visitor);
  const frame = page.frameLocator("#storybook-preview-iframe");
  await edit(page, frame);
  await expect.poll(textOf(frame)).toContain(text);
  await page.getByRole("link", { name: "Welcome" }).click();
  await frame.locator(".doors").waitFor();
  await page.goBack();
  await expect.poll(textOf(frame)).toContain(text);
  await page.reload();
  await expect.poll(textOf(frame)).toContain(text);

  const later = await visit(`?path=/story/${id}`, await newVisitor({ storageState: await visitor.storageState() }));
  await expect.poll(textOf(later.frame)).toContain(text);
  await press(later.frame, "Reset");
  await expect.poll(textOf(later.frame)).not.toContain(text);
  await press(later.frame, "Undo reset");
  await expect.poll(textOf(later.frame)).toContain(text);
  expect(await textOf(later.frame)()).toContain("Saved (0)");
});

test("stored code runs only when the page is started, and then it is what a key starts", async () => {
  const { page, frame, level } = await visit("iframe.html?id=patches-synths--wobble");
  await typeCode(page, frame, "top.runs = (top.runs ?? 0) + 1;\nnew Tone.Oscillator().toDestination().start();");
  await page.reload();
  await frame.getByText("Press Play or Run to hear this code").waitFor();
  expect(await page.evaluate("globalThis.runs")).toBeUndefined();
  await page.keyboard.press("a");
  await expect.poll(level).toBeGreaterThan(0.05);
  await press(frame, "Stop");
  await expect.poll(level).toBe(0);
  expect(await page.evaluate("globalThis.runs")).toBe(1);
});

test("“Show my own” takes the link out of the address, and Undo then keeps the visitor's rack", async () => {
  const { page, frame: first } = await visit(RACK);
  await addModule(first, "Phaser");
  await page.goto(`${site.url}/${LINK.replace(RACK, "?path=/story/rack--rack")}`);
  const frame = page.frameLocator("#storybook-preview-iframe");
  await press(frame, "Show my own");
  await expect.poll(() => page.url()).toMatch(/rack--rack$/);
  await press(frame, "Undo");
  await expect.poll(scriptOf(frame)).toContain("new Tone.Noise(");
  await openSaved(frame, /^Open Before Undo/);
  await expect.poll(scriptOf(frame)).toContain("new Phaser(");
});

test("racks are saved, renamed, exported, deleted and imported, and their names stay text", async () => {
  const name = "<img src=x> dub";
  const { page, frame } = await visit(RACK);
  await addModule(frame, "Delay");
  await frame.getByLabel("Name this rack").fill("First");
  await press(frame, "Save");
  await press(frame, "Rename First");
  await frame.getByLabel("New name").fill(name);
  await page.keyboard.press("Enter");
  const file = await download(page, frame.getByRole("button", { name: `Export ${name}` }));
  expect(JSON.parse(readFileSync(file, "utf8"))).toMatchObject({ version: 1, page: "rack", name });
  await press(frame, `Delete ${name}`);
  await frame.getByText("Saved (0)").waitFor();
  expect(await frame.locator("img").count()).toBe(0);

  const other = await visit(RACK);
  const input = other.frame.getByLabel("Import");
  await input.setInputFiles({ name: "bad.json", mimeType: "application/json", buffer: Buffer.from("{") });
  await other.frame.getByText("“bad.json” was not imported: it is damaged").waitFor();
  await input.setInputFiles(file);
  await expect.poll(scriptOf(other.frame)).toContain("new Tone.Delay(");
  await openSaved(other.frame, `Open ${name}`);
});

test("a starting patch and a link leave the work that was there", async () => {
  const visitor = await newVisitor();
  const { page, frame } = await visit(RACK, visitor);
  await addModule(frame, "Phaser");
  await frame.getByLabel("Starting patch").selectOption("Dub echo");
  await press(frame, "Open");
  await page.reload();
  await expect.poll(scriptOf(frame)).toContain("new MonoSynth(");
  await openSaved(frame, /^Open Before a starting patch/);
  await addModule(frame, "EQ3");

  await page.goto(`${site.url}/${LINK}`);
  await expect.poll(scriptOf(frame)).toContain("new Tone.Noise(");
  await page.goto(`${site.url}/${RACK}`);
  await expect.poll(scriptOf(frame)).toMatch(/new Phaser\(.*new EQ3\(/s);
  await page.goto(`${site.url}/${LINK}`);
  await addModule(frame, "Delay");
  await page.reload();
  await expect.poll(scriptOf(frame)).toMatch(/new Tone.Noise\(.*new Tone.Delay\(/s);
  await openSaved(frame, /^Open Before a link/);
  await expect.poll(scriptOf(frame)).toContain("new EQ3(");
});

test("to undo a Reset of a link's rack leaves the visitor's own", async () => {
  const { page, frame } = await visit(RACK);
  await addModule(frame, "Phaser");
  await page.goto(`${site.url}/${LINK}`);
  await press(frame, "Reset");
  await press(frame, "Undo reset");
  await expect.poll(scriptOf(frame)).toContain("new Tone.Noise(");
  await openSaved(frame, /^Open Before Reset/);
  await expect.poll(scriptOf(frame)).toContain("new Phaser(");
});

test("two tabs tell of each other, and neither loses its rack", async () => {
  const visitor = await newVisitor();
  const [first, second] = [await visit(RACK, visitor), await visit(RACK, visitor)];
  await addModule(first.frame, "Phaser");
  await second.frame.getByText("Another tab has changed this rack").waitFor();
  await addModule(second.frame, "Delay");
  await second.frame.getByText("Another tab's rack is under Saved").waitFor();
  await press(first.frame, "Show its version");
  await expect.poll(scriptOf(first.frame)).toContain("new Tone.Delay(");
  await openSaved(first.frame, /^Open From another tab/);
  await expect.poll(scriptOf(first.frame)).toContain("new Phaser(");
});

test.each([
  [
    "blocked",
    `Object.defineProperty(window, "localStorage", { get() { throw new DOMException("", "SecurityError"); } });`,
  ],
  [
    "full",
    `for (let size = 1 << 23; size; size >>= 1) try { localStorage["fill" + size] = "x".repeat(size); } catch {}`,
  ],
])("where storage is %s, the page works and says so", async (word, script) => {
  const visitor = await newVisitor();
  await visitor.addInitScript(script);
  const { frame, level } = await visit(RACK, visitor);
  await addModule(frame, "Delay");
  await frame.getByText(`cannot keep your work: the browser's storage is ${word}`).waitFor();
  await press(frame, "Reset");
  await press(frame, "Undo reset");
  await expect.poll(scriptOf(frame)).toContain("new Tone.Delay(");
  await press(frame, "Play");
  await expect.poll(level).toBeGreaterThan(0.05);
});

test.each([
  "{not JSON",
  '{"version":9,"page":"rack","work":[]}',
  '{"version":1,"page":"rack","work":[[["moog",0,0]],[]]}',
])("the entry %s is set aside whole", async (text) => {
  const { page, frame } = await visit(RACK, await withStorage({ "buttertone:rack": text }));
  await frame.getByText("The stored rack cannot be read").waitFor();
  await addModule(frame, "Delay");
  await page.reload();
  await press(frame, "Saved (1)");
  const file = await download(page, frame.getByRole("button", { name: "Export An entry that cannot be read" }));
  expect(readFileSync(file, "utf8")).toBe(text);
});
