/** A patch is JavaScript, or else the HTML of a page with its scripts. */
import { parsePatch } from "../parse.js";
import { moduleOf, textOf } from "./module-text.js";

export type Script = { type: "classic" | "module"; text: string } | { type: "external"; src: string };

export interface Patch {
  /** Without its scripts. */
  page?: Document;
  /** In the order in which a browser runs them. */
  scripts: Script[];
}

function scriptOf(source: string): Script {
  const program = parsePatch(source);
  return { type: program.sourceType === "module" ? "module" : "classic", text: textOf(source, program) };
}

function readPage(source: string): Patch {
  const page = new DOMParser().parseFromString(source, "text/html");
  const scripts: Script[] = [];
  let place = 0;
  for (const element of page.querySelectorAll("script")) {
    const { type, text } = element;
    // Any other type is data. A patch's imports are mapped already.
    if (!/^(|module|importmap|\w+\/javascript)$/i.test(type)) continue;
    element.remove();
    const src = element.getAttribute("src");
    if (src) scripts.push({ type: "external", src });
    if (src || type === "importmap") continue;
    place = source.indexOf(`>${text}`, place) + 1;
    const onItsLines = source.slice(0, place).replace(/[^\n]/g, "") + text;
    scripts.push(type === "module" ? { type, text: moduleOf(onItsLines) } : scriptOf(onItsLines));
  }
  return { page, scripts: scripts.sort((a, b) => Number(a.type === "module") - Number(b.type === "module")) };
}

/** @throws A SyntaxError, whose line `lineOf` gives. */
export function readPatch(source: string): Patch {
  return /^\s*</.test(source) ? readPage(source.replace(/\r\n?/g, "\n")) : { scripts: [scriptOf(source)] };
}
