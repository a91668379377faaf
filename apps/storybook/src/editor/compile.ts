/** Turns a patch's text, which is an ES module, into a function that can be run again and again. */
import { parse, type ImportDeclaration, type Program } from "acorn";
import { ancestor } from "acorn-walk";
import type { Patch } from "../patches/patch.js";
import { LIBRARIES } from "./libraries.js";
import { scopeOf, type Print } from "./scope.js";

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

/** Text to stand in place of a part of the source. */
type Edit = [from: number, to: number, text: string];

function applyEdits(source: string, edits: Edit[]): string {
  const lastFirst = [...edits].sort((a, b) => b[0] - a[0] || b[1] - a[1]);
  return lastFirst.reduce((text, [from, to, insert]) => text.slice(0, from) + insert + text.slice(to), source);
}

/** The module as a function, with every line where it was. It returns all that its top level names. */
function functionOf(source: string, program: Program, parameters: string[]): string {
  const [imports, names]: string[][] = [[], []];
  const edits: Edit[] = [];
  const drop = (from: number, to: number) => edits.push([from, to, source.slice(from, to).replace(/[^\n]/g, "")]);
  for (const node of program.body) {
    const statement = node.type === "ExportNamedDeclaration" ? node.declaration : node;
    if (node.type === "ImportDeclaration") imports.push(importAsConstants(node));
    if (node.type === "ImportDeclaration" || !statement) drop(node.start, node.end);
    else drop(node.start, statement.start);
    if (/^Export/.test(statement?.type ?? "")) refuse("A patch can only export names, as in export const.", node);
    if (statement?.type !== "VariableDeclaration") continue;
    for (const { id } of statement.declarations) if (id.type === "Identifier") names.push(id.name);
  }
  let waits = false;
  const noteWaiting = (path: { type: string }[]) => (waits ||= !path.some(({ type }) => type.includes("Function")));
  ancestor(program, {
    AwaitExpression({ start, end }, _, path) {
      noteWaiting(path);
      edits.push([start, start + "await".length, "await $whileAlive("], [end, end, ")"]);
    },
    ForOfStatement: (loop, _, path) => void (loop.await && noteWaiting(path)),
  });
  // The imports have a block of their own, so that they may take a parameter's name.
  const body = `{ ${imports.join(" ")} { ${applyEdits(source, edits)}\n;return { ${names.join()} }; } }`;
  return `(${waits ? "async " : ""}function ({ ${parameters.join()} }) { ${body} })`;
}

export interface Listeners {
  /** Hears the patch's `console.log`. */
  print?: Print;
  /** Hears the error of a patch that awaits at its top level. Its promise then gives nothing. */
  fail?(error: unknown): void;
}

/** @throws A SyntaxError, whose line `lineOf` gives. */
export function compile(source: string, { print = () => undefined, fail = reportError }: Listeners = {}): Patch {
  const program = parse(source, { ecmaVersion: "latest", sourceType: "module", locations: true });
  return {
    source,
    run(life) {
      const scope = scopeOf(life, print);
      // The visitor's own text, after Play or Run. No link holds code.
      const text = `"use strict"; ${functionOf(source, program, Object.keys(scope))}\n//# sourceURL=${FILE}`;
      const result = ((0, eval)(text) as (scope: object) => unknown)(scope);
      return result instanceof Promise ? result.catch((error) => void (life.closed || fail(error))) : result;
    },
  };
}
