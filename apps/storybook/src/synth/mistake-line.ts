/** Finds the line of a patch's code that a synth's error is about, by the names that the error gives. */
import type { AnyNode } from "acorn";
import { keyOf, objectIn, tight } from "./patch-text.js";

/** Every entry of every object and list, each before those inside it. A path is as an error writes it: `controls[0].min`. */
function placesIn(node: AnyNode | null, parent: string): { path: string; key?: string; line?: number }[] {
  const place = (path: string, { loc }: AnyNode, value: AnyNode, key?: string) => [
    { path, key, line: loc?.start.line },
    ...placesIn(value, path),
  ];
  if (node?.type === "ArrayExpression")
    return node.elements.flatMap((item, i) => (item ? place(`${parent}[${i}]`, item, item) : []));
  if (node?.type !== "ObjectExpression") return [];
  return node.properties.flatMap((entry) => {
    const key = keyOf(entry);
    return entry.type === "Property" ? place(parent ? `${parent}.${key}` : key, entry, entry.value, tight(key)) : [];
  });
}

/** An error starts with the path of its subject, if it has one. The first name that it quotes may be an entry of that. */
export function lineOf(code: string, message: string): number | undefined {
  const [places, text] = [placesIn(objectIn(code), ""), message.replace(/^In /, "")];
  const subject = places.filter(({ path }) => text.startsWith(path) && /\W/.test(text[path.length])).at(-1);
  const quoted = tight(/["“](.*?)["”]/.exec(text)?.[1] ?? "");
  return (places.find(({ path, key }) => key === quoted && path.startsWith(subject?.path ?? "")) ?? subject)?.line;
}
