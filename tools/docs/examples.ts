/** Every piece of code that a user is invited to copy. */
import { readdirSync, readFileSync } from "node:fs";
import { inRoot } from "../build/paths.js";

export interface Example {
  name: string;
  code: string;
  /** That of its section, in a page of the manual. */
  heading?: string;
}

const read = (path: string) => readFileSync(inRoot(path), "utf8").replaceAll("\r\n", "\n");

function filesIn(folder: string, pattern: RegExp, recursive = false): string[] {
  const names = readdirSync(inRoot(folder), { recursive, encoding: "utf8" });
  return names.filter((name) => pattern.test(name)).map((name) => `${folder}/${name}`);
}

/** The fenced blocks of one language, in a Markdown file or in a source file's comments. */
export function blocksIn(path: string, language = "ts"): Example[] {
  const text = path.endsWith(".md") ? read(path) : read(path).replace(/^ *\* ?/gm, "");
  const blocks = text.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms"));
  return Array.from(blocks, ({ 1: code, index }, i) => {
    const heading = text
      .slice(0, index)
      .match(/(?<=^#+ ).*/gm)
      ?.pop();
    return { name: `${path} #${i + 1}`, code, heading };
  });
}

export function manualPages(): string[] {
  return ["README.md", "CHANGELOG.md", ...filesIn("docs", /\.md$/)];
}

export function docExamples(): Example[] {
  const sources = ["core", "web-audio", "tone", "ui"].flatMap((name) =>
    filesIn(`packages/${name}/src`, /(?<!\.test)\.ts$/, true),
  );
  return [...manualPages(), ...sources].flatMap((path) => blocksIn(path));
}

export function patches(): Example[] {
  return filesIn("apps/storybook/src/patches", /\.js$/).map((name) => ({ name, code: read(name) }));
}

export function referencePages(): string[] {
  return filesIn("docs/api", /\.md$/);
}
