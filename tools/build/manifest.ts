/** Describes the elements in the Custom Elements Manifest format, from their types and comments. Editors and Storybook read it. */
import ts from "typescript";
import { inRoot } from "./paths.js";

const MODULE = "dist/ui.js";
/** Every element has these: see shared/theme.ts. */
const THEME = [
  { name: "--bt-background", description: "The colour behind it." },
  { name: "--bt-text", description: "The colour of text. Lines and the spectrum are mixed from it." },
  { name: "--bt-accent", description: "The colour of the main curve, of a knob's arc and of a pressed key." },
];

/** The tags of one kind, each written as `@fires name - description`. */
function tagsOf(element: ts.Symbol, kind: string) {
  return element
    .getJsDocTags()
    .filter(({ name }) => name === kind)
    .map(({ text }) => {
      const [, name, description] = ts.displayPartsToString(text).match(/^(.*?) ?- (.*)/s) ?? [];
      return { name, description };
    });
}

function describeElement(checker: ts.TypeChecker, element: ts.Symbol) {
  const commentOf = (symbol: ts.Symbol) => ts.displayPartsToString(symbol.getDocumentationComment(checker));
  const declaration = element.valueDeclaration as ts.ClassDeclaration;
  const isPublic = (member: ts.Symbol) =>
    member.valueDeclaration?.parent === declaration &&
    !(ts.getCombinedModifierFlags(member.valueDeclaration) & ts.ModifierFlags.NonPublicAccessibilityModifier) &&
    !member.getJsDocTags().some(({ name }) => name === "internal");
  const members = checker
    .getDeclaredTypeOfSymbol(element)
    .getProperties()
    .filter(isPublic)
    .map((member) => {
      const type = checker.getNonNullableType(checker.getTypeOfSymbol(member));
      const isMethod = Boolean(member.flags & ts.SymbolFlags.Method);
      const isPlain = (type.isUnion() ? type.types : [type]).every(
        ({ flags }) => flags & (ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike | ts.TypeFlags.BooleanLike),
      );
      return {
        kind: isMethod ? "method" : "field",
        name: member.name,
        description: commentOf(member),
        type: isMethod ? undefined : { text: checker.typeToString(type) },
        attribute: isPlain ? member.name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`) : undefined,
      };
    });
  const description = commentOf(element);
  return {
    kind: "class",
    name: element.name,
    customElement: true,
    // Each element's comment begins with its tag.
    tagName: description.match(/^`<([\w-]+)>`/)?.[1],
    description,
    superclass: { name: "HTMLElement" },
    members,
    attributes: members.flatMap(({ attribute: name, name: fieldName, description, type }) =>
      name ? { name, fieldName, description, type } : [],
    ),
    events: tagsOf(element, "fires").map((event) => ({ ...event, type: { text: "CustomEvent" } })),
    slots: tagsOf(element, "slot"),
    cssParts: tagsOf(element, "csspart"),
    cssProperties: [...THEME, ...tagsOf(element, "cssprop")],
  };
}

export function elementsManifest(entry: string) {
  const { config } = ts.readConfigFile(inRoot("tsconfig.base.json"), ts.sys.readFile);
  const program = ts.createProgram([entry], ts.convertCompilerOptionsFromJson(config.compilerOptions, ".").options);
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(entry) as ts.Node) as ts.Symbol;
  const declarations = checker
    .getExportsOfModule(module)
    .map((exported) => checker.getAliasedSymbol(exported))
    .filter(({ flags }) => flags & ts.SymbolFlags.Class)
    .map((element) => describeElement(checker, element));
  const exports = declarations.flatMap(({ name, tagName }) => [
    { kind: "js", name, declaration: { name, module: MODULE } },
    { kind: "custom-element-definition", name: tagName, declaration: { name, module: MODULE } },
  ]);
  return { schemaVersion: "2.1.0", modules: [{ kind: "javascript-module", path: MODULE, declarations, exports }] };
}
