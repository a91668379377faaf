import { families } from "@buttertone/core";
import { execFileSync } from "node:child_process";
import { appendFileSync, copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { inRoot } from "./paths.js";

const TYPES = inRoot("dist/types");
const WORKSPACES: Record<string, string> = {
  "@buttertone/core": "core/src/index.js",
  "@buttertone/core/design": "core/src/design/index.js",
  "@buttertone/core/preset": "core/src/preset/index.js",
  "@buttertone/core/process": "core/src/process/index.js",
  "@buttertone/core/notes": "core/src/notes/index.js",
  "@buttertone/core/patch": "core/src/patch/index.js",
  "@buttertone/core/synth": "core/src/synth/index.js",
  "@buttertone/tone": "tone/src/index.js",
  "@buttertone/tone/describe": "tone/src/describe/for-elements.js",
  "@buttertone/web-audio/main-thread": "web-audio/src/main-thread/index.js",
};

/** Points a file's imports of private workspaces at their declarations, and does the same to all that it imports. */
function link(file: string, reached: Set<string>): void {
  if (reached.has(file)) return;
  reached.add(file);
  const text = readFileSync(file, "utf8").replace(/"(@buttertone\/[^"]+)"/g, (_, name: string) =>
    JSON.stringify(relative(dirname(file), join(TYPES, WORKSPACES[name])).replaceAll("\\", "/")),
  );
  writeFileSync(file, text);
  for (const [, path] of text.matchAll(/"(\.[^"]*)\.js"/g)) link(resolve(dirname(file), `${path}.d.ts`), reached);
}

/** Writes dist/types: the declarations that the given entry points, relative to packages/, can reach. */
export function buildDeclarations(entries: string[]): void {
  const tsc = inRoot("node_modules/typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, "-p", inRoot("tools/build/tsconfig.types.json")], { stdio: "inherit" });
  // The source takes the type from its tables. Users are better served by the names.
  const union = families.map((name) => JSON.stringify(name)).join(" | ");
  const family = join(TYPES, "core/src/design/family.d.ts");
  writeFileSync(
    family,
    readFileSync(family, "utf8")
      .replace(/^import .*\n/gm, "")
      .replace(/keyof typeof .*;/, `${union};`),
  );

  // Lit is bundled in, so users know the elements as plain HTMLElements.
  const element = join(TYPES, "ui/src/shared/checked-element.d.ts");
  writeFileSync(
    element,
    readFileSync(element, "utf8")
      .replace(/^import .*\n/gm, "")
      .replace("LitElement", "HTMLElement"),
  );

  // Declarations that tsc writes lose their `@ts-ignore` comments, so these are written by hand.
  copyFileSync(inRoot("packages/ui/types/frameworks.d.ts"), join(TYPES, "ui/src/frameworks.d.ts"));
  appendFileSync(join(TYPES, "ui/src/index.d.ts"), 'import "./frameworks.js";\n');

  const reached = new Set<string>();
  for (const entry of entries) link(join(TYPES, entry.replace(/\.ts$/, ".d.ts")), reached);
  for (const name of readdirSync(TYPES, { recursive: true, encoding: "utf8" })) {
    if (name.endsWith(".d.ts") && !reached.has(join(TYPES, name))) rmSync(join(TYPES, name));
  }
}
