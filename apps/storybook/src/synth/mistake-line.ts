/** Finds the line of a patch's code that a synth's error is about, by the names that the error gives. */
import type { AnyNode } from "acorn";
import { keyOf, objectIn, tight } from "./patch-text.js";

interface Place {
  /** As an error writes it, such as `modules.filter.Q` or `controls[0].min`. */
  path: string;
  parent: string;
  key: string;
  line?: number;
}

/** Every entry of every object and list, each before those inside it. */
function placesIn(node: AnyNode | null, parent: string): Place[] {
  const place = (path: string, key: string, { loc }: AnyNode, value: AnyNode) => [
    { path, parent, key, line: loc?.start.line },
    ...placesIn(value, path),
  ];
  if (node?.type === "ArrayExpression")
    return node.elements.flatMap((item, i) => (item ? place(`${parent}[${i}]`, "", item, item) : []));
  if (node?.type !== "ObjectExpression") return [];
  return node.properties.flatMap((entry) => {
    const key = keyOf(entry);
    return entry.type === "Property" ? place(parent ? `${parent}.${key}` : key, key, entry, entry.value) : [];
  });
}

/** @param code - It reads as a patch. */
export function lineOf(code: string, message: string): number | undefined {
  // What follows the first sentence is advice, which names things that are right.
  const [cause] = message.replace(/^In /, "").split(/\. [A-Z]/);
  const quoted = tight(/["“](.*?)["”]/.exec(cause)?.[1] ?? "");
  const isSubject = (path: string) => cause.startsWith(path) && /^[ ,]/.test(cause.slice(path.length));
  const isQuoted = ({ parent, key }: Place) => {
    if (key === "" || tight(key) !== quoted) return false;
    if (parent === "") return cause.startsWith("A patch has no");
    return isSubject(parent) ? cause.includes("has no option") : parent === "cables";
  };
  const places = placesIn(objectIn(code), "");
  const isModule = ({ parent, key }: Place) => parent === "modules" && cause.includes(JSON.stringify(key));
  const isWithin = ({ path }: Place) => cause.startsWith(`${path}.`);
  return (
    places.find(isQuoted) ??
    places.find(({ path }) => isSubject(path)) ??
    places.findLast(isWithin) ??
    places.find(isModule)
  )?.line;
}
