/** Does for a patch what a browser does for a plain page. */
import { hasDefaultExport, LIBRARIES } from "./libraries.js";
import type { Script } from "./read-patch.js";

/** The address of one of the libraries that the frame has already, on a CDN or beside the page. */
const LIBRARY_SCRIPT =
  /(?:^|\/)(tone|buttertone|buttertone-ui|buttertone-tone|buttertone-patches|buttertone-rx|rxjs\.umd)(@[^/]*)?(\.min)?(\.js)?(\?.*)?$/i;

const asModule = (code: string) => `data:text/javascript,${encodeURIComponent(code)}`;

function addScript(settings: Partial<HTMLScriptElement>): void {
  document.head.append(Object.assign(document.createElement("script"), settings));
}

/** Lets the patch import the libraries, or use the globals that their script tags would leave. */
export function provideLibraries(): void {
  const imports = Object.entries(LIBRARIES).map(([name, library]) => {
    const names = Object.keys(library).filter((key) => /^\w+$/.test(key) && key !== "default");
    const main = hasDefaultExport(library) ? `export default patchLibraries["${name}"].default;` : "";
    return [name, asModule(`export const { ${names.join()} } = patchLibraries["${name}"];${main}`)];
  });
  addScript({ type: "importmap", text: JSON.stringify({ imports: Object.fromEntries(imports) }) });
  const { tone: Tone, rxjs, buttertone: Buttertone, "buttertone/rx": ButtertoneRx } = LIBRARIES;
  const ButtertonePatches = LIBRARIES["buttertone/patches"];
  Object.assign(window, { Tone, rxjs, Buttertone, ButtertonePatches, ButtertoneRx, patchLibraries: LIBRARIES });
}

/** Many snippets, such as the first in Tone's README, wait for a click on a button that their page is meant to have. */
export function provideButton(source: string): void {
  if (/querySelector\(\s*["'`]button["'`]/.test(source))
    document.body.append(Object.assign(document.createElement("button"), { textContent: "Your code's button" }));
}

export function provideElements({ head, body }: Document): void {
  const copies = (parent: Element) => [...parent.childNodes].map((node) => document.importNode(node, true));
  document.head.append(...copies(head));
  document.body.append(...copies(body));
  for (const attribute of body.attributes) document.body.setAttributeNode(document.importNode(attribute));
}

async function loadScript(src: string): Promise<void> {
  const library = LIBRARY_SCRIPT.exec(src)?.[1];
  if (library === "buttertone-tone") Object.assign(window, { Tone: LIBRARIES["buttertone/tone"] });
  if (library) return;
  await new Promise((onload, onerror) => addScript({ src, onload, onerror })).catch(() => {
    throw new Error(`The script “${src}” could not be loaded. Give its full address, or paste its code in its place.`);
  });
}

export async function runScripts(scripts: Script[]): Promise<void> {
  for (const script of scripts) {
    if (script.type === "external") await loadScript(script.src);
    else if (script.type === "classic") addScript({ text: script.text });
    else await import(/* @vite-ignore */ asModule(script.text));
  }
}

/** The frame had loaded before the patch came, and the patch may be waiting to hear of it. */
export function announceLoad(): void {
  document.dispatchEvent(new Event("DOMContentLoaded", { bubbles: true }));
  dispatchEvent(new Event("load"));
}
