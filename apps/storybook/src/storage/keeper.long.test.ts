// Two real rack pages stand for two tabs. Each version of a rack is told by its own volume.
import fc from "fast-check";
import { render } from "lit";
import { expect, test } from "vitest";
import { userEvent } from "vitest/browser";
import { open } from "../../test/page.js";
import { pack } from "../rack/packed.js";
import { PRESETS } from "../rack/presets.js";
import { change, moduleOf, rackOf, valuesOf } from "../rack/rack.js";
import { Rack } from "../rack/rack.stories.js";
import { readEntry, writeEntry } from "./entry.js";
import { encodeWork } from "./link.js";

const encode = (rack) => encodeWork(pack(rack));
const rackWith = (volume) => change(PRESETS.Empty, "output", { values: { volume } });
const markOf = (values) => moduleOf(rackOf(values), "output").values.volume;
const settle = () => new Promise((resolve) => setTimeout(resolve));

class Tab {
  root = document.body.appendChild(document.createElement("main"));

  async load(link) {
    render(null, this.root);
    const home = location.href;
    if (link) history.replaceState(null, "", `${home}&rack=${link}`);
    render(Rack.render(), this.root);
    await settle();
    history.replaceState(null, "", home);
    this.find("kept-work").listed = true;
  }

  find = (selector) => this.root.querySelector(selector);
  get keeper() {
    return this.find("kept-work").keeper;
  }
  get mark() {
    return markOf(this.keeper.values);
  }
  /** Presses one of the buttons whose names match, if there is any. */
  press(name, pick = 0) {
    const buttons = [...this.root.querySelectorAll("button")].filter((each) =>
      name.test(each.ariaLabel ?? each.textContent.trim()),
    );
    buttons[pick % buttons.length]?.click();
  }
  submit(selector, text) {
    Object.assign(this.find(selector) ?? {}, { value: text }).form?.requestSubmit();
  }
}

/** What the visitor has made, and must still have. */
class Ledger {
  count = 0;
  /** For each version, the first of the line of edits that it belongs to. */
  lines = new Map();
  /** For each line, the stock rack that it began from. */
  origins = new Map();
  owed = new Set();
  named = new Set();

  fresh(from) {
    const mark = -10 - ++this.count / 100;
    this.lines.set(mark, this.lines.get(from) ?? mark);
    if (!this.lines.has(from)) this.origins.set(mark, from);
    return mark;
  }
  /** A version gives way to another of its own line, unless it was saved by name. */
  moved(from, to) {
    const line = this.lines.get(from);
    const isOwnLine = line !== undefined && (line === this.lines.get(to) || this.origins.get(line) === to);
    if (isOwnLine && from !== to && !this.named.has(from)) this.owed.delete(from);
    if (from !== to && this.lines.has(to)) this.owed.add(to);
  }
  keep(mark) {
    if (this.lines.has(mark)) for (const set of [this.owed, this.named]) set.add(mark);
  }
}

const travel = (name) => async (tab, ledger) => {
  const before = tab.mark;
  tab.press(name);
  await settle();
  ledger.moved(before, tab.mark);
};

const STEPS = {
  async edit(tab, ledger) {
    const [before, volume] = [tab.mark, ledger.fresh(tab.mark)];
    tab.find("patch-rack").edit((rack) => change(rack, "output", { values: { volume } }));
    ledger.moved(before, volume);
  },
  undo: travel(/^Undo$/),
  redo: travel(/^Redo$/),
  link: (tab, ledger) => tab.load(encode(rackWith(ledger.fresh()))),
  reload: (tab) => tab.load(),
  reset: (tab) => tab.press(/^Reset$/),
  offer: (tab) => tab.find(".notice button")?.click(),
  open: (tab, _, pick) => tab.press(/^Open ./, pick),
  save(tab, ledger, pick) {
    tab.submit("kept-work .bar input", "AB"[pick % 2]);
    ledger.keep(tab.mark);
  },
  async rename(tab, ledger, pick) {
    const { items } = tab.keeper.saved;
    tab.press(/^Rename ./, pick);
    await settle();
    tab.submit("li input", `Name ${++ledger.count}`);
    if (items.length > 0) ledger.keep(markOf(items[pick % items.length].entry.values));
  },
  delete(tab, ledger, pick) {
    tab.press(/^Delete ./, pick);
    for (const { entry } of tab.keeper.saved.deleted) ledger.owed.delete(markOf(entry.values));
  },
  restore: (tab, _, pick) => tab.press(/^Bring back/, pick),
  async import(tab, ledger, pick) {
    const mark = ledger.fresh();
    const text = writeEntry(tab.keeper.keeping, { name: "AB"[pick % 2], values: valuesOf(rackWith(mark)) });
    await tab.find("kept-work").import(new File([text], "rack.json"));
    ledger.keep(mark);
  },
};

async function walk(steps) {
  const [tabs, ledger] = [[new Tab(), new Tab()], new Ledger()];
  const key = "buttertone:rack";
  localStorage.clear();
  localStorage[key] = JSON.stringify({ version: 1, page: "rack", work: [[["output", 0, 0]], []] });
  try {
    for (const tab of tabs) await tab.load();
    for (const [name, index, pick] of steps) {
      const before = localStorage.getItem(key);
      await settle();
      await STEPS[name](tabs[index], ledger, pick);
      await settle();
      const newValue = localStorage.getItem(key);
      tabs[1 - index].keeper.hear({ key: newValue === before ? null : key, newValue });

      const { items } = tabs[0].keeper.saved;
      const stored = [
        markOf(readEntry(tabs[0].keeper.keeping, newValue).values),
        ...items.map(({ entry }) => markOf(entry.values)),
      ];
      expect(
        [...ledger.owed].filter((mark) => !stored.includes(mark)),
        `lost by ${name}`,
      ).toEqual([]);
      expect(new Set(items.map(({ entry }) => entry.name)).size, "different names").toBe(items.length);
    }
  } finally {
    for (const { root } of tabs) root.remove();
    localStorage.clear();
  }
}

const inOneTab = (names) => names.split(" ").map((name) => [name, 0, 0]);

test("nothing that a visitor made vanishes unless they delete it", () => {
  const name = fc.constantFrom("edit", "edit", "undo", "offer", ...Object.keys(STEPS));
  const steps = fc.array(fc.tuple(name, fc.nat(1), fc.nat(5)), { minLength: 12, maxLength: 20 });
  const examples = [
    "edit link offer undo",
    "edit save edit save save",
    "edit reset rename offer",
    "edit save delete import restore",
  ];
  return fc.assert(fc.asyncProperty(steps, walk), {
    seed: 1,
    numRuns: 30,
    examples: examples.map((names) => [inOneTab(names)]),
  });
});

test("a double click deletes one entry, Escape cancels Rename, and the name field follows what is open", async () => {
  const page = await open(Rack);
  const field = page.find("kept-work .bar input");
  const button = (label) => page.find(`[aria-label="${label}"]`);
  for (const name of ["First", "Second", "Third"]) {
    await userEvent.fill(field, name);
    await userEvent.dblClick(page.button("Save"));
  }
  await userEvent.dblClick(button("Delete Third"));
  expect(page.button("Saved").textContent).toContain("(2)");
  await userEvent.click(button("Rename Second"));
  await userEvent.keyboard("Other{Escape}");
  await userEvent.click(button("Open Second"));
  expect(field.value).toBe("Second");
});

test("a foreign JSON file is called that", async () => {
  const page = await open(Rack);
  await userEvent.upload(page.find("kept-work [type=file]"), new File(['{"name":"x"}'], "package.json"));
  await expect.poll(page.problem).toBe("“package.json” was not imported: it is not an export from Buttertone.");
});
