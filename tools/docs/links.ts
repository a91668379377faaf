/** Checks that each link in the manual and the API reference leads to a file, and to a heading in it. */
import { Marked } from "marked";
import { gfmHeadingId } from "marked-gfm-heading-id";
import { existsSync, readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";

const htmlOf = (path: string) => new Marked(gfmHeadingId()).parse(readFileSync(path, "utf8"), { async: false });

/** The addresses in a Markdown file that lead nowhere. */
export function brokenLinks(path: string): string[] {
  const pages = new Map([[path, htmlOf(path)]]);
  const links = [...(pages.get(path) ?? "").matchAll(/<(?:a href|img src)="(?!https?:)([^"#]*)#?([^"]*)"/g)];
  return links.flatMap(([, file, anchor]) => {
    const target = file ? resolve(dirname(path), file) : path;
    if (anchor && existsSync(target) && !pages.has(target)) pages.set(target, htmlOf(target));
    const leads = anchor ? pages.get(target)?.includes(` id="${anchor}"`) : existsSync(target);
    return leads ? [] : `${file}#${anchor}`;
  });
}
