/** The repository's Markdown files, by their paths from its root. */
import { Lexer } from "marked";
import { quote } from "../controls/controls.js";

const ROOT = "../../../../";
const fromRoot = (files: Record<string, string>) =>
  new Map(Object.entries(files).map(([path, content]) => [path.slice(ROOT.length), content]));

export const TEXTS = fromRoot(
  import.meta.glob<string>(["../../../../{README,CHANGELOG}.md", "../../../../docs/**/*.md"], {
    query: "?raw",
    import: "default",
    eager: true,
  }),
);

/** The addresses of the other files that the pages lead to. */
export const FILES = fromRoot(
  import.meta.glob<string>("../../../../docs/**/*.{svg,png}", {
    query: "?url&no-inline",
    import: "default",
    eager: true,
  }),
);

/** A page's name in addresses: that of its story. */
export function nameOf(path: string): string {
  if (path === "README.md") return "overview";
  if (path === "CHANGELOG.md") return "upgrading";
  return path.replace(/^docs\/|(\/README)?\.md$/g, "").replace(/[/.]/g, "-");
}

/** The code that can run by itself: a page's `ts` blocks, which are all plain JavaScript too, and its whole HTML files. */
export function examplesOf(text: string): string[] {
  const blocks = Lexer.lex(text).flatMap((token) => (token.type === "code" ? [token] : []));
  return blocks
    .filter((block) => block.lang === "ts" || /^<!doctype/i.test(block.text))
    .map((block) => `${block.text}\n`);
}

/** @param address - A page's name and an example's number, as in "nodes.2". */
export function exampleAt(address: string): string {
  const [name, number] = address.split(".");
  const [, text = ""] = [...TEXTS].find(([path]) => nameOf(path) === name) ?? [];
  const code = examplesOf(text)[Number(number) - 1] as string | undefined;
  if (!code) throw new Error(`The manual has no example ${quote(address)}.`);
  return code;
}
