import { cpSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe } from "vitest";
import { inRoot } from "../build/paths.js";
import { checkElements } from "./element-checks.js";
import { checkPackage } from "./package-checks.js";
import { checkPages } from "./page-checks.js";
import { createProject, SOURCES } from "./project.js";
import { checkSwitch } from "./switch-checks.js";

describe.each(Object.keys(SOURCES))("installed from a %s", (source) => {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "buttertone-install-")));
  const project = join(folder, "project");

  beforeAll(() => {
    createProject(project, SOURCES[source](folder), ["tone", "rxjs"]);
    cpSync(inRoot("tools/install-check/app"), project, { recursive: true });
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  describe("the package", () => checkPackage(project));
  describe("a page", () => checkPages(project));
  // Both sources install the same files.
  if (source !== "tarball") return;
  describe("an app that switches its import", () => checkSwitch(project));
  describe("the elements", () => checkElements(project));
});
