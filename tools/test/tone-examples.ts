import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { inRoot } from "../build/paths.js";

/** Each `@example` in the source that a package of Tone ships, with the name of the class whose file it is in. */
export function toneExamples(tone: string): { name: string; code: string }[] {
  const folder = inRoot("node_modules", tone, "Tone");
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((path) => /\w\.ts$/.test(path));
  return paths.sort().flatMap((path) => {
    const blocks = readFileSync(join(folder, path), "utf8").matchAll(/@example\s*\n(.*?)(?=\*\/|\* @)/gs);
    return Array.from(blocks, ([, text]) => ({ name: basename(path, ".ts"), code: text.replace(/^\s*\* ?/gm, "") }));
  });
}
