/** Finds the members of our classes that a minifier may rename. It cannot know that by itself. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { inRoot } from "./paths.js";

const NOT_IN_A_WORKLET = /\.test\.ts$|^(dsp|main-thread)\b|^generated.*-(kernel|module)\.ts$/;

function sourcesIn(folder: string): ts.SourceFile[] {
  return readdirSync(inRoot(folder), { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".ts") && !NOT_IN_A_WORKLET.test(path))
    .map((path) =>
      ts.createSourceFile(path, readFileSync(join(inRoot(folder), path), "utf8"), ts.ScriptTarget.ES2022, true),
    );
}

/**
 * The names that belong to classes alone. One that is also in an interface, an object literal or a string may be in a
 * message or a kernel's exports, which no minifier sees both ends of.
 */
export function classOnlyNames(folders: string[]): string[] {
  const [members, others] = [new Set<string>(), new Set<string>()];
  function visit(node: ts.Node): void {
    const isMember = ts.isClassElement(node) && ts.isClassLike(node.parent);
    if (isMember || ts.isParameterPropertyDeclaration(node, node.parent)) {
      const { name } = node as ts.NamedDeclaration;
      if (name) members.add(name.getText());
    } else if (ts.isTypeElement(node) || ts.isObjectLiteralElementLike(node)) {
      if (node.name) others.add(node.name.getText());
    } else if (ts.isStringLiteral(node)) {
      others.add(node.text);
    }
    ts.forEachChild(node, visit);
  }
  for (const source of folders.flatMap(sourcesIn)) ts.forEachChild(source, visit);
  return [...members].filter((name) => /^\w+$/.test(name) && !others.has(name));
}
