/** Reads the AssemblyScript of packages/core/src/dsp, which is TypeScript to a parser. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { inRoot } from "./paths.js";

export const SOURCE = inRoot("packages/core/src");

/** @param path - From core's source folder. */
export function parse(path: string): ts.SourceFile {
  return ts.createSourceFile(path, readFileSync(join(SOURCE, path), "utf8"), ts.ScriptTarget.Latest, true);
}

const CLASSES = new Map(
  readdirSync(join(SOURCE, "dsp"), { recursive: true, encoding: "utf8" })
    .filter((name) => /(?<!\.test)\.ts$/.test(name))
    .flatMap((name) => parse(join("dsp", name)).statements.filter(ts.isClassDeclaration))
    .map((declaration) => [declaration.name?.text, declaration]),
);

/** A class and those that it extends, or nothing if dsp/ has no such class. */
export function lineageOf(name: string | undefined): ts.ClassDeclaration[] {
  const declaration = CLASSES.get(name);
  if (!declaration) return [];
  return [declaration, ...lineageOf(declaration.heritageClauses?.[0].types[0].expression.getText())];
}

/** A class, and the path that it is imported from. */
export interface DspClass {
  name: string;
  from: string;
}

/** The class of each file in dsp/modules and dsp/steps, as dsp/voices imports it. */
export function readModules(): DspClass[] {
  return ["modules", "steps"].flatMap((folder) =>
    readdirSync(join(SOURCE, "dsp", folder))
      .filter((file) => /(?<!\.test)\.ts$/.test(file))
      .sort()
      .map((file) => ({
        name: String(
          parse(join("dsp", folder, file))
            .statements.filter(ts.isClassDeclaration)
            .at(-1)?.name?.text,
        ),
        from: `../${folder}/${file.replace(/\.ts$/, "")}`,
      })),
  );
}

/** The classes that a table.ts lists. */
export function readTable(path: string): DspClass[] {
  return parse(path)
    .statements.filter(ts.isExportDeclaration)
    .map(({ exportClause, moduleSpecifier }) => ({
      name: (exportClause as ts.NamedExports).elements[0].name.text,
      from: (moduleSpecifier as ts.StringLiteral).text,
    }));
}
