/** Describes the elements in the Custom Elements Manifest format, from their source. Editors and Storybook read it. */
import * as analyzer from "@custom-elements-manifest/analyzer";
import type { ClassDeclaration, CustomElement, Package } from "custom-elements-manifest/schema.js";
import { readFileSync } from "node:fs";
import type TypeScript from "typescript";
import { inRoot } from "./paths.js";

/** The analyzer's types leave out its functions. It parses with a TypeScript of its own. */
const { create, ts } = analyzer as unknown as {
  create(options: { modules: unknown[] }): Package;
  ts: typeof TypeScript;
};

type Element = CustomElement & Pick<ClassDeclaration, "members">;

const MODULE = "dist/ui.js";
/** The element `bt-knob` is in knob/knob.ts. */
const ELEMENTS = ["envelope", "eq", "keyboard", "knob", "panel", "response", "scope", "select"];
/** Every element has these: see shared/theme.ts. */
const THEME = [
  { name: "--bt-background", description: "The colour behind it." },
  { name: "--bt-text", description: "The colour of text. Lines and the spectrum are mixed from it." },
  { name: "--bt-accent", description: "The colour of the main curve, of a knob's arc and of a pressed key." },
];
/** The type of a property that an attribute can set. */
const PLAIN = /^((string|number|boolean|undefined|"\w+")( \| )?)+$/;

/** As users see it: a plain HTMLElement, with only its public members. */
function describe(name: string) {
  const path = inRoot("packages/ui/src", name, `${name}.ts`);
  const source = ts.createSourceFile(path, readFileSync(path, "utf8"), ts.ScriptTarget.Latest, true);
  const [element] = create({ modules: [source] }).modules[0].declarations as Element[];
  const members = element.members?.filter(({ privacy }) => privacy !== "private") ?? [];
  const attributes = members.flatMap((member) => {
    if (member.kind !== "field" || "readonly" in member || !PLAIN.test(member.type?.text ?? "")) return [];
    const { name: fieldName, description, type } = member;
    return { name: fieldName.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`), fieldName, description, type };
  });
  return {
    ...element,
    customElement: true,
    tagName: `bt-${name}`,
    superclass: { name: "HTMLElement" },
    members: members.map((member) => ({
      ...member,
      attribute: attributes.find(({ fieldName }) => fieldName === member.name)?.name,
    })),
    attributes,
    events: element.events?.map((event) => ({ ...event, type: { text: "CustomEvent" } })),
    cssProperties: [...THEME, ...(element.cssProperties ?? [])],
  };
}

export function elementsManifest() {
  const declarations = ELEMENTS.map(describe);
  const exports = declarations.flatMap(({ name, tagName }) => [
    { kind: "js", name, declaration: { name, module: MODULE } },
    { kind: "custom-element-definition", name: tagName, declaration: { name, module: MODULE } },
  ]);
  return { schemaVersion: "2.1.0", modules: [{ kind: "javascript-module", path: MODULE, declarations, exports }] };
}
