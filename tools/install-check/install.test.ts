import { createHash } from "node:crypto";
import { cpSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { inRoot } from "../build/paths.js";
import { checkElements } from "./element-checks.js";
import { checkPackage } from "./package-checks.js";
import { checkPages } from "./page-checks.js";
import { createProject, gitUrl, tarball } from "./project.js";
import { checkSwitch } from "./switch-checks.js";

const folder = realpathSync(mkdtempSync(join(tmpdir(), "buttertone-install-")));
const project = join(folder, "project");

beforeAll(() => {
  createProject(project, tarball(folder), ["tone", "rxjs"]);
  cpSync(inRoot("tools/install-check/app"), project, { recursive: true });
});
afterAll(() => rmSync(folder, { recursive: true }));

describe("the package", () => checkPackage(project));
describe("a page", () => checkPages(project));
describe("an app that switches its import", () => checkSwitch(project));
describe("the elements", () => checkElements(project));

/** The packages that a project has, and a hash of each file of ours. */
function installedIn(project) {
  const ours = join(project, "node_modules/buttertone");
  const hashOf = (path) => createHash("sha256").update(readFileSync(path)).digest("hex");
  const files = readdirSync(ours, { recursive: true }).filter((name) => statSync(join(ours, name)).isFile());
  return {
    packages: readdirSync(join(project, "node_modules")).filter((name) => !name.startsWith(".")),
    files: Object.fromEntries(files.map((name) => [name, hashOf(join(ours, name))])),
  };
}

// So all that is checked above holds for it too.
test("a git URL installs the same files as the tarball, byte for byte", { timeout: 1_200_000 }, () => {
  const fromGit = join(folder, "from-git");
  createProject(fromGit, gitUrl(folder), ["tone", "rxjs"]);
  expect(installedIn(fromGit)).toEqual(installedIn(project));
});
