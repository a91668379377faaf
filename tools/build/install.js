// Installs the dependencies of a folder (default: this one) if they are missing or out of date.
// It runs before anything is installed, so it is plain JavaScript with no imports but Node's.
import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";

const [folder = "."] = parseArgs({ allowPositionals: true }).positionals;
const read = (path) => JSON.parse(readFileSync(join(folder, path), "utf8"));

function isInstalled() {
  if (!existsSync(join(folder, "node_modules/.package-lock.json"))) return false;
  const installed = read("node_modules/.package-lock.json").packages;
  return Object.entries(read("package-lock.json").packages).every(
    ([path, { version, optional }]) =>
      !path.includes("node_modules/") || optional || installed[path]?.version === version,
  );
}

if (!isInstalled()) execSync("npm ci --include=dev", { cwd: folder, stdio: "inherit" });
