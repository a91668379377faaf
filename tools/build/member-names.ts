/** Finds the properties in a worklet that a minifier may rename. It cannot know that by itself. */
import ts from "typescript";
import { inRoot } from "./paths.js";

/** A kernel's WebAssembly imports all but the last by name, and the browser reads the last, which Terser does not know. */
const READ_FROM_OUTSIDE = ["math", "computeCoefficients", "heap", "throwOutOfMemory", "parameterDescriptors"];

/** The names of a type's properties, and of theirs, as far as they are declared in `ours`. */
function namesInTypes(types: ts.Type[], checker: ts.TypeChecker, ours: ts.SourceFile[]): string[] {
  const [seen, names] = [new Set(types), new Set<string>()];
  for (const type of seen) {
    const parts = [
      ...(type.isUnionOrIntersection() ? type.types : []),
      ...checker.getIndexInfosOfType(type).map((info) => info.type),
    ];
    for (const property of checker.getPropertiesOfType(type)) {
      if (property.declarations?.every((declaration) => !ours.includes(declaration.getSourceFile()))) continue;
      names.add(property.name);
      parts.push(checker.getTypeOfSymbol(property));
    }
    for (const part of parts) seen.add(part);
  }
  return [...names];
}

/**
 * The names that our code declares, but for those that are also spelt where the minifier does not see them: in a type of
 * the protocol, which the main thread writes and reads, or in a string, which may be used as a key.
 */
export function privateNames(entries: string[], protocol: string): string[] {
  const { options } = ts.parseJsonConfigFileContent(
    ts.readConfigFile(inRoot("tsconfig.base.json"), ts.sys.readFile).config,
    ts.sys,
    inRoot("."),
  );
  const program = ts.createProgram(entries, { ...options, types: [] });
  const checker = program.getTypeChecker();
  const ours = program.getSourceFiles().filter(({ fileName }) => !/node_modules|-kernel\.ts$/.test(fileName));

  const messages = (program.getSourceFile(protocol)?.statements ?? []).filter(
    (node) => ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node),
  );
  const types = messages.map((node) => checker.getTypeAtLocation(node));
  const kept = new Set([...READ_FROM_OUTSIDE, ...namesInTypes(types, checker, ours)]);
  const declared = new Set<string>();
  function visit(node: ts.Node): void {
    const isMember = ts.isClassElement(node) || ts.isTypeElement(node);
    if (isMember || ts.isParameterPropertyDeclaration(node, node.parent)) {
      const { name } = node as ts.NamedDeclaration;
      if (name && ts.isIdentifier(name)) declared.add(name.text);
    }
    if (ts.isStringLiteral(node)) for (const key of node.text.split(".")) kept.add(key);
    ts.forEachChild(node, visit);
  }
  for (const source of ours) ts.forEachChild(source, visit);
  return [...declared].filter((name) => !kept.has(name));
}
