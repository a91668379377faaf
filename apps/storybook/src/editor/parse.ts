import { parse, type AnyNode, type Node, type Program, type VariableDeclarator } from "acorn";
import { simple } from "acorn-walk";

const OPTIONS = { ecmaVersion: "latest", locations: true } as const;
/** The members of a window that only a module may declare again. */
const FIXED_GLOBALS = ["top", "location", "window", "document"];

/** Puts `text` in the place of the characters from `start` to `end`. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** @throws A SyntaxError that has the line in `loc`. */
export function parseModule(source: string): Program {
  return parse(source, { ...OPTIONS, sourceType: "module", allowReturnOutsideFunction: true });
}

function parseClassic(source: string): Program | undefined {
  try {
    const program = parse(source, { ...OPTIONS, sourceType: "script" });
    // In a classic script, `await (x)` calls a function of that name.
    let awaits = false;
    simple(program, { Identifier: ({ name }) => (awaits ||= name === "await") });
    return awaits || variablesOf(program).some(({ name }) => FIXED_GLOBALS.includes(name)) ? undefined : program;
  } catch {
    return undefined;
  }
}

/** A patch is a classic script, as in a plain `<script>`, unless only a module could do what it does. */
export const parsePatch = (source: string): Program => parseClassic(source) ?? parseModule(source);

/** Those that are declared at the top level. */
export function variablesOf({ body }: Program): { name: string; init?: AnyNode }[] {
  return body
    .map((node) => (node.type === "ExportNamedDeclaration" ? node.declaration : node))
    .flatMap((node): VariableDeclarator[] => (node?.type === "VariableDeclaration" ? node.declarations : []))
    .flatMap(({ id, init }) => (id.type === "Identifier" ? { name: id.name, init: init ?? undefined } : []));
}

/** Edits at one place keep their order. */
export function edited(source: string, edits: Edit[]): string {
  const sorted = [...edits].sort((a, b) => a.start - b.start);
  const parts = sorted.map(({ start, text }, i) => source.slice(sorted[i - 1]?.end ?? 0, start) + text);
  return parts.join("") + source.slice(sorted.at(-1)?.end ?? 0);
}

export function refuse(message: string, { loc }: Node): never {
  throw Object.assign(new SyntaxError(message), { loc: loc?.start });
}
