/** Makes projects outside the checkout that install the package as a user does. */
import { cpSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { inRoot, ROOT, writeFile } from "../build/paths.js";
import { run } from "../test/run.js";

const { devDependencies } = JSON.parse(readFileSync(inRoot("package.json"), "utf8")) as {
  devDependencies: Record<string, string>;
};

/** Packs the package as it has been built. To build it again would take `dist` away from the suites that run meanwhile. */
export function tarball(folder: string): string {
  const printed = run(ROOT, "npm", "pack", "--silent", "--ignore-scripts", "--pack-destination", folder);
  return join(folder, printed.trim().split("\n").pop() ?? "");
}

/** Makes a repository of the working tree, so that what is not yet committed is checked too. */
export function gitUrl(folder: string): string {
  const repository = join(folder, "repository");
  const paths = run(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const path of paths) if (path && existsSync(inRoot(path))) cpSync(inRoot(path), join(repository, path));
  run(repository, "git", "init");
  run(repository, "git", "add", "--all");
  run(repository, "git", "-c", "user.name=check", "-c", "user.email=", "commit", "--no-gpg-sign", "--message=Check");
  return `git+${pathToFileURL(repository).href}`;
}

export function createProject(folder: string, source: string, peers: string[]): void {
  mkdirSync(folder);
  writeFile(join(folder, "package.json"), '{ "private": true, "type": "module" }');
  const pinned = peers.map((name) => `${name}@${devDependencies[name]}`);
  run(folder, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", source, ...pinned);
}

/** A project with only some of another's packages. */
export function copyProject(from: string, to: string, without: string[]): void {
  cpSync(from, to, {
    recursive: true,
    filter: (path) => !without.some((name) => path === join(from, "node_modules", name)),
  });
}

/** The oldest of each major release that the package takes. */
export const OLDER_TONES = ["14.7.77", "15.0.4"];

/** A copy of a project with another release of Tone. npm would refuse one that is outside the peer range. */
export function withTone(project: string, version: string): string {
  const folder = `${project}-tone-${version}`;
  if (existsSync(folder)) return folder;
  copyProject(project, folder, ["tone", ".vite"]);
  run(folder, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", "--ignore-scripts", `tone@${version}`);
  return folder;
}
