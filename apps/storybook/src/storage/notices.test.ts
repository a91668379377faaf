// Each notice ends with its cause.
import { afterEach, expect, test, vi } from "vitest";
import { userEvent } from "vitest/browser";
import { open } from "../../test/page.js";
import { Designer } from "../lab/lab.stories.js";

const home = location.href;
afterEach(() => history.replaceState(null, "", home));

async function designer(link) {
  if (link) history.replaceState(null, "", `${home}&design=${link}`);
  const page = await open(Designer);
  return {
    ...page,
    edit: (frequency) => page.stage.adjust({ frequency }),
    click: (text) => userEvent.click(page.button(text)),
    says: () => page.find("kept-work page-message")?.textContent ?? "",
  };
}

test("“Undo reset” outlasts a second Reset, and ends with the next edit", async () => {
  const { edit, click, says } = await designer();
  await edit(300);
  await click("Reset");
  await click("Reset");
  expect(says()).toContain("Undo reset");
  await edit(400);
  await expect.poll(says).toBe("");
});

test("a damaged link's message ends with Reset", async () => {
  const { click, says } = await designer("v9");
  expect(says()).toContain("was not opened");
  await click("Reset");
  expect(says()).toBe("");
});

test("“Show my own” ends when the link's work is edited, also if one's own was saved already", async () => {
  const stored = { version: 1, page: "designer", work: { frequency: 300 } };
  localStorage["buttertone:designer"] = JSON.stringify(stored);
  localStorage["buttertone:designer:saved:1"] = JSON.stringify({ ...stored, name: "Mine" });
  const { edit, says } = await designer("v1_bessel_lowpass_2_1000_1_0_1_60");
  expect(says()).toContain("Show my own");
  await edit(400);
  await expect.poll(says).toBe("");
});

test("the message about an entry that cannot be read ends when that is deleted", async () => {
  localStorage["buttertone:designer"] = "{";
  const { click, says } = await designer();
  expect(says()).toContain("cannot be read");
  await click("Saved (1)");
  await click("Delete");
  expect(says()).toBe("");
});

test("Save asks for persistent storage, and the list warns until that is granted", async ({ onTestFinished }) => {
  const persist = vi.spyOn(navigator.storage, "persist").mockResolvedValueOnce(false).mockResolvedValueOnce(true);
  onTestFinished(() => persist.mockRestore());
  const { find, click, says } = await designer();
  await userEvent.fill(find("kept-work .bar input"), "Mine");
  await click("Save");
  expect(find("kept-work ul").textContent).toContain("may erase");
  await click("Save");
  await expect.poll(() => find("kept-work ul").textContent).not.toContain("may erase");
  expect(says()).toContain("Saved as “Mine”");
  await click("Delete");
  expect(says()).toBe("");
});

test("a name that was typed but not saved goes with its work", async () => {
  const { find, click } = await designer();
  await userEvent.fill(find("kept-work .bar input"), "Mine");
  await click("Reset");
  expect(find("kept-work .bar input").value).toBe("");
});

test("after a link's work is edited, “Show my own” opens the earlier work, and keeps the edited link", async () => {
  localStorage["buttertone:designer"] = JSON.stringify({ version: 1, page: "designer", work: { frequency: 300 } });
  const { find, stage, edit, click } = await designer("v1_bessel_lowpass_2_1000_1_0_1_60");
  const saved = () => find("kept-work").keeper.saved.items.map(({ entry }) => [entry.name, entry.values.frequency]);
  await edit(400);
  await edit(500);
  await click("Show my own");
  expect(stage.player.values.frequency).toBe(300);
  expect(saved().sort()).toEqual([
    [expect.stringMatching(/^Before a link, [^,]+, \d\d:\d\d$/), 300],
    [expect.stringMatching(/^Before opening saved work, [^,]+, \d\d:\d\d$/), 500],
  ]);
});

test("a long name is cut between its words", async () => {
  const { saved, values } = (await designer()).find("kept-work").keeper;
  const { entry } = saved.addDated("Earlier Before opening saved work, 2 Jan 2027, 05:50", values);
  expect(entry.name).toMatch(/^Earlier Before opening saved work, 2 Jan 2027…, /);
});
