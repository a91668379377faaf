/** Writes the committed files that are made from the code. With --check, it fails if any is out of date instead. Either way it checks links. */
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { inRoot } from "../build/paths.js";
import { writeApiReference } from "./api-reference.js";
import { writeApiReports } from "./api-report.js";
import { manualPages, referencePages } from "./examples.js";
import { brokenLinks } from "./links.js";
import { MODULES_PAGE, withModuleTables } from "./module-tables.js";
import { writePlots } from "./plots.js";

const { check } = parseArgs({ options: { check: { type: "boolean" } } }).values;

const WRITERS = { "tools/api": writeApiReports, "docs/api": writeApiReference, "docs/plots": writePlots };

function contents(folder: string): string {
  const names = existsSync(folder) ? readdirSync(folder).sort() : [];
  return names.map((name) => name + readFileSync(join(folder, name), "utf8").replaceAll("\r\n", "\n")).join();
}

for (const [folder, write] of Object.entries(WRITERS)) {
  const fresh = mkdtempSync(join(tmpdir(), "buttertone-docs-"));
  await write(fresh);
  if (!check) {
    rmSync(inRoot(folder), { recursive: true, force: true });
    cpSync(fresh, inRoot(folder), { recursive: true });
  } else if (contents(fresh) !== contents(inRoot(folder))) {
    console.error(`${folder} is out of date. Run "npm run docs", and read the diff: users rely on what is exported.`);
    process.exitCode = 1;
  }
  rmSync(fresh, { recursive: true });
}

const modulesPage = readFileSync(inRoot(MODULES_PAGE), "utf8").replaceAll("\r\n", "\n");
const withTables = await withModuleTables(modulesPage, inRoot(MODULES_PAGE));
if (!check) {
  writeFileSync(inRoot(MODULES_PAGE), withTables);
} else if (withTables !== modulesPage) {
  console.error(`The tables of ${MODULES_PAGE} are out of date. Run "npm run docs".`);
  process.exitCode = 1;
}

for (const page of [...manualPages(), ...referencePages()]) {
  for (const link of brokenLinks(inRoot(page))) {
    console.error(`${page} has a link that leads nowhere: ${link}`);
    process.exitCode = 1;
  }
}
