import { parse, type Node, type Program } from "acorn";

/** @throws A SyntaxError that has the line in `loc`. */
export function parsePatch(source: string): Program {
  return parse(source, {
    ecmaVersion: "latest",
    sourceType: "module",
    locations: true,
    allowReturnOutsideFunction: true,
  });
}

export function refuse(message: string, { loc }: Node): never {
  throw Object.assign(new SyntaxError(message), { loc: loc?.start });
}
