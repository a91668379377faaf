/** Finds the property names that a minifier may shorten, which it cannot tell by itself. */
import ts from "typescript";
import { shorten } from "./short-names.js";

/**
 * Gives short names to the members of our classes and interfaces that nothing outside a bundle can know: those whose
 * name is never written as a string, and is neither used from a library nor reachable from `protocol`.
 * A private member needs a name that is its own only within its class.
 *
 * @param files - The bundle's entry point, and the declarations of its surroundings.
 */
export function internalNames(files: string[], protocol: string): Record<string, string> {
  const options = { module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2022, strict: true, types: [] };
  const program = ts.createProgram([...files, protocol], options);
  const checker = program.getTypeChecker();
  const isAmbient = (node: ts.Node) =>
    ts.canHaveModifiers(node) && !!ts.getModifiers(node)?.some(({ kind }) => kind === ts.SyntaxKind.DeclareKeyword);
  const isOurs = (node: ts.Node) => !node.getSourceFile().isDeclarationFile && !ts.findAncestor(node, isAmbient);
  const members = new Set<string>();
  const known = new Set<string>();
  const exposed = new Set<string>();
  const uses = new Map<string, number>();
  /** The members of each class, with those that it inherits. */
  const classes: Set<string>[] = [];

  function visit(node: ts.Node): void {
    if (ts.isIdentifier(node)) uses.set(node.text, (uses.get(node.text) ?? 0) + 1);
    if (ts.isClassDeclaration(node))
      classes.push(
        new Set(
          checker
            .getTypeAtLocation(node)
            .getProperties()
            .map(({ name }) => name),
        ),
      );
    if (ts.isObjectLiteralElement(node) && node.name && ts.isIdentifier(node.name)) exposed.add(node.name.text);
    if (ts.isStringLiteralLike(node)) known.add(node.text);
    if (ts.isPropertyAccessExpression(node) && !checker.getSymbolAtLocation(node.name)?.declarations?.every(isOurs)) {
      known.add(node.name.text);
    }
    const isMember = ts.isClassElement(node) || ts.isTypeElement(node);
    if ((isMember || (ts.isParameter(node) && node.modifiers)) && node.name && ts.isIdentifier(node.name)) {
      (isOurs(node) ? members : known).add(node.name.text);
      if (!(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private)) exposed.add(node.name.text);
    }
    node.forEachChild(visit);
  }

  const seen = new Set<ts.Type>();
  function reach(type: ts.Type): void {
    if (seen.has(type)) return;
    seen.add(type);
    if (type.isUnionOrIntersection()) return type.types.forEach(reach);
    if (checker.isArrayLikeType(type)) return checker.getTypeArguments(type as ts.TypeReference).forEach(reach);
    for (const property of type.flags & ts.TypeFlags.Object ? type.getProperties() : []) {
      if (!(property.declarations ?? []).every(isOurs)) continue;
      known.add(property.name);
      reach(checker.getTypeOfSymbol(property));
    }
  }

  for (const file of program.getSourceFiles()) if (!program.isSourceFileDefaultLibrary(file)) visit(file);
  const shared = checker.getSymbolAtLocation(program.getSourceFile(protocol) as ts.SourceFile) as ts.Symbol;
  for (const exported of checker.getExportsOfModule(shared)) reach(checker.getDeclaredTypeOfSymbol(exported));
  const names = [...members].filter((name) => !known.has(name));
  names.sort((a, b) => (uses.get(b) ?? 0) - (uses.get(a) ?? 0));
  const areRivals = (a: string, b: string) =>
    (exposed.has(a) && exposed.has(b)) || classes.some((own) => own.has(a) && own.has(b));
  return shorten(names, known, areRivals);
}
