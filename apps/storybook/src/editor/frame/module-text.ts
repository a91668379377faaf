/** Checks a patch's JavaScript, and adds its calls of `patchHooks` in such a way that every line stays where it was. */
import type { AnyNode, ImportDeclaration, Program, ReturnStatement } from "acorn";
import { ancestor, simple } from "acorn-walk";
import { edited, parseModule, refuse, variablesOf, type Edit } from "../parse.js";
import { hasDefaultExport, LIBRARIES } from "./libraries.js";

const FILE = "your-patch.js";

/** The global `patchHooks`. */
export interface Hooks {
  /** A module starts. A classic script would create these names by assigning to them, and so may the module. */
  begin(assigned: string[]): void;
  /** A loop starts. It calls the result at each pass. */
  watchLoop(line: number): () => void;
  /** Some of Tone's examples end with a `return`, which no script can have. This is its value. */
  show(value: unknown): void;
  /** The last line has run. `read` gives the top-level variables. */
  expose(read: () => object): void;
}

/** The line of a patch at which an error arose, if it did so in one. */
export function lineOf(error: unknown): number | undefined {
  const { loc, stack } = Object(error) as { loc?: { line: number }; stack?: string };
  return loc?.line ?? (Number(stack?.match(/your-patch\.js:(\d+)/)?.[1]) || undefined);
}

const insert = (at: number, text: string): Edit => ({ start: at, end: at, text });

function checkImport(node: ImportDeclaration): void {
  const from = String(node.source.value);
  if (!Object.hasOwn(LIBRARIES, from))
    refuse(`A patch can import ${Object.keys(LIBRARIES).join(", ")}; got “${from}”.`, node);
  for (const specifier of node.specifiers) {
    if (specifier.type === "ImportDefaultSpecifier" && !hasDefaultExport(LIBRARIES[from]))
      refuse(`“${from}” has no default export. Write: import * as ${specifier.local.name} from "${from}";`, specifier);
    if (specifier.type !== "ImportSpecifier") continue;
    const name = "name" in specifier.imported ? specifier.imported.name : String(specifier.imported.value);
    if (!(name in LIBRARIES[from])) refuse(`“${from}” has no export named ${name}.`, specifier);
  }
}

function loopEdits(program: Program): Edit[] {
  const edits: Edit[] = [];
  const watch = (loop: AnyNode & { body: AnyNode }, _: unknown, ancestors: AnyNode[]) => {
    let outer = ancestors.length - 1;
    while (ancestors[outer - 1].type === "LabeledStatement") outer--;
    const pass = `$loop${loop.start}`;
    // A function's text may be sent to a worker or a worklet, which has no hooks.
    edits.push(
      insert(ancestors[outer].start, `{const ${pass} = globalThis.patchHooks?.watchLoop(${loop.loc?.start.line}); `),
      insert(loop.body.start, `{${pass}?.(); `),
      insert(loop.body.end, "}"),
      insert(loop.end, "}"),
    );
  };
  ancestor(program, {
    ForStatement: watch,
    ForInStatement: watch,
    ForOfStatement: watch,
    WhileStatement: watch,
    DoWhileStatement: watch,
  });
  return edits;
}

function returnEdits(source: string, { start, end, argument }: ReturnStatement): Edit[] {
  if (!argument) return [{ start, end, text: ";" }];
  return [
    { start, end: start + "return".length, text: "patchHooks.show(await (" },
    insert(source[end - 1] === ";" ? end - 1 : end, "))"),
  ];
}

function assignedIn(program: Program): string[] {
  const names = new Set<string>();
  simple(program, {
    AssignmentExpression: ({ operator, left }) =>
      operator === "=" && left.type === "Identifier" && names.add(left.name),
  });
  return [...names];
}

/** @throws A SyntaxError, whose line `lineOf` gives. */
export function textOf(source: string, program: Program): string {
  const edits = loopEdits(program);
  for (const node of program.body) {
    if (node.type === "ImportDeclaration") checkImport(node);
    if (node.type === "ReturnStatement") edits.push(...returnEdits(source, node));
  }
  const begin = program.sourceType === "module" ? `patchHooks.begin(${JSON.stringify(assignedIn(program))}); ` : "";
  const names = variablesOf(program).map(({ name }) => name);
  return `${begin}${edited(source, edits)}\n;patchHooks.expose(() => ({ ${names.join()} }));\n//# sourceURL=${FILE}`;
}

export const moduleOf = (source: string) => textOf(source, parseModule(source));
