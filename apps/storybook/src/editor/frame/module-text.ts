/** Checks a patch's text, and makes a module of it in which every line stays where it was. */
import type { ImportDeclaration, Program } from "acorn";
import { parsePatch, refuse } from "../parse.js";
import { LIBRARIES } from "./libraries.js";

const FILE = "your-patch.js";

/** The line of a patch at which an error arose, if it did so in one. */
export function lineOf(error: unknown): number | undefined {
  const { loc, stack } = Object(error) as { loc?: { line: number }; stack?: string };
  return loc?.line ?? (Number(stack?.match(/your-patch\.js:(\d+)/)?.[1]) || undefined);
}

function checkImport(node: ImportDeclaration): void {
  const from = String(node.source.value);
  if (!Object.hasOwn(LIBRARIES, from))
    refuse(`A patch can import ${Object.keys(LIBRARIES).join(", ")}; got “${from}”.`, node);
  for (const specifier of node.specifiers) {
    if (specifier.type === "ImportNamespaceSpecifier") continue;
    const name = "imported" in specifier && "name" in specifier.imported ? specifier.imported.name : "default";
    if (!(name in LIBRARIES[from])) refuse(`“${from}” has no export named ${name}.`, specifier);
  }
}

function namesIn({ body }: Program): string[] {
  return body
    .map((node) => (node.type === "ExportNamedDeclaration" ? node.declaration : node))
    .flatMap((node) => (node?.type === "VariableDeclaration" ? node.declarations : []))
    .flatMap(({ id }) => (id.type === "Identifier" ? id.name : []));
}

/**
 * The module calls `patchHooks.begin` as it starts, and exports its top-level variables as `$variables`. Some of Tone's
 * examples end with a `return`, which a module cannot have: that value goes to `patchHooks.show`.
 *
 * @throws A SyntaxError, whose line `lineOf` gives.
 */
export function moduleOf(source: string): string {
  const program = parsePatch(source);
  let text = source;
  for (const node of [...program.body].reverse()) {
    if (node.type === "ImportDeclaration") checkImport(node);
    if (node.type !== "ReturnStatement") continue;
    const value = node.argument ? source.slice(node.argument.start, node.argument.end) : "undefined";
    text = `${text.slice(0, node.start)}patchHooks.show(await (${value}));${text.slice(node.end)}`;
  }
  return `patchHooks.begin(); ${text}\n;export const $variables = { ${namesIn(program).join()} };\n//# sourceURL=${FILE}`;
}
