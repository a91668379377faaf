/** Turns a patch's text, which is an ES module, into a function that can be run again and again. */
import { parse, type ImportDeclaration, type Program } from "acorn";
import * as rx from "buttertone/rx";
import { Subscription } from "rxjs";
import type { Patch } from "../patches/patch.js";
import { LIBRARIES } from "./libraries.js";

const FILE = "your-patch.js";

/** The line of a patch at which an error arose, if it did so in one. */
export function lineOf(error: unknown): number | undefined {
  const { loc, stack } = Object(error) as { loc?: { line: number }; stack?: string };
  return loc?.line ?? (Number(stack?.match(/your-patch\.js:(\d+)/)?.[1]) || undefined);
}

function refuse(message: string, { loc }: { loc?: { start: { line: number } } | null }): never {
  throw Object.assign(new SyntaxError(message), { loc: loc?.start });
}

function importAsConstants(node: ImportDeclaration): string {
  const from = String(node.source.value);
  if (!Object.hasOwn(LIBRARIES, from))
    refuse(`A patch can import ${Object.keys(LIBRARIES).join(", ")}; got “${from}”.`, node);
  const constants = node.specifiers.map((specifier) => {
    const library = `$libraries[${JSON.stringify(from)}]`;
    if (specifier.type === "ImportNamespaceSpecifier") return `const ${specifier.local.name} = ${library};`;
    const name = "imported" in specifier && "name" in specifier.imported ? specifier.imported.name : "default";
    if (!(name in Object(LIBRARIES[from]))) refuse(`“${from}” has no export named ${name}.`, specifier);
    return `const ${specifier.local.name} = ${library}.${name};`;
  });
  return constants.join(" ");
}

/** The module as a function's body, with every line where it was. It returns all that its top level names. */
function bodyOf(source: string, program: Program): string {
  const [imports, names]: string[][] = [[], []];
  let [body, end] = ["", 0];
  const drop = (from: number, to: number) => {
    body += source.slice(end, from) + source.slice(from, to).replace(/[^\n]/g, "");
    end = to;
  };
  for (const node of program.body) {
    const statement = node.type === "ExportNamedDeclaration" ? node.declaration : node;
    if (node.type === "ImportDeclaration") imports.push(importAsConstants(node));
    if (node.type === "ImportDeclaration" || !statement) drop(node.start, node.end);
    else drop(node.start, statement.start);
    if (/^Export/.test(statement?.type ?? "")) refuse("A patch can only export names, as in export const.", node);
    if (statement?.type !== "VariableDeclaration") continue;
    for (const { id } of statement.declarations) if (id.type === "Identifier") names.push(id.name);
  }
  return `${imports.join(" ")} { ${body}${source.slice(end)}\n;return { ${names.join()} }; }`;
}

/** The globals and streams that would outlive a patch, in versions that end with it. */
function scopeOf(life: Subscription) {
  const tied =
    <Args extends unknown[]>(subscribe: (...args: Args) => Subscription) =>
    (...args: Args) => {
      const subscription = subscribe(...args);
      life.add(subscription);
      return subscription;
    };
  const timer = (start: Window["setTimeout"]) => (action: () => void, delay?: number) => {
    const id = start(action, delay);
    life.add(() => clearTimeout(id));
    return id;
  };
  const streams = { ...rx, modulate: tied(rx.modulate), playNotes: tied(rx.playNotes) };
  return {
    $libraries: { ...LIBRARIES, "buttertone/rx": streams },
    setTimeout: timer(window.setTimeout),
    setInterval: timer(window.setInterval),
    addEventListener(...args: [string, EventListener, AddEventListenerOptions?]) {
      window.addEventListener(...args);
      life.add(() => window.removeEventListener(...args));
    },
  };
}

/** @throws A SyntaxError, whose line `lineOf` gives. */
export function compile(source: string): Patch {
  const body = bodyOf(
    source,
    parse(source, { ecmaVersion: "latest", sourceType: "module", locations: true, allowAwaitOutsideFunction: false }),
  );
  const parameters = Object.keys(scopeOf(new Subscription())).join();
  // The visitor's own text, typed on this page. Nothing that comes from a link is ever run.
  const run = (0, eval)(`"use strict"; (function ({ ${parameters} }) { ${body} })\n//# sourceURL=${FILE}`) as (
    scope: object,
  ) => unknown;
  return { source, run: (life) => run(scopeOf(life)) };
}
