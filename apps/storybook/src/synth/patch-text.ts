/** A patch as code. The code is read as data and never run, so that of a link is safe to play. */
import type { AnyNode, ObjectExpression, Property } from "acorn";
import { keyCode, toCode } from "../controls/to-code.js";
import { edited, parseModule, refuse, variablesOf, type Edit } from "../editor/parse.js";

export type Data = Record<string, unknown>;

export const isData = (value: unknown): value is Data => Object(value) === value && !Array.isArray(value);

const ARITHMETIC: Record<string, (a: number, b: number) => number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "**": (a, b) => a ** b,
};

/** Most modules and controls fit in a line of this many characters. */
const WIDTH = 120;

export const textOf = (patch: Data) => `const patch = ${toCode(patch, "", WIDTH)};\n`;

/** A name as it is compared. The spaces in a cable's are optional. */
export const tight = (name: string) => name.replace(/\s*(->|\*|\.)\s*/g, "$1").trim();

export function objectIn(code: string): ObjectExpression {
  const program = parseModule(code);
  const [{ name, init } = { name: "" }, ...others] = variablesOf(program);
  const [first = program, second] = program.body;
  const isPatch = first.type === "VariableDeclaration" && name === "patch";
  if (isPatch && init?.type === "ObjectExpression" && !second && others.length === 0) return init;
  const message = "The code must be one patch, as in const patch = { … }. The Scratchpad runs any other code.";
  return refuse(message, (isPatch && second) || first);
}

export function keyOf(property: ObjectExpression["properties"][number]): string {
  if (property.type !== "Property") return String(valueOf(property));
  const { key, computed } = property;
  const name = String(key.type === "Identifier" && !computed ? key.name : valueOf(key));
  return name === "__proto__" && !computed ? refuse(`Write this name as ${keyCode(name)}.`, key) : name;
}

function numberOf(node: AnyNode): number {
  const value = valueOf(node);
  return typeof value === "number" ? value : refuse("Only numbers can be calculated with.", node);
}

function valueOf(node: AnyNode): unknown {
  if (node.type === "Literal" && !node.regex && !node.bigint) return node.value;
  if (node.type === "Identifier" && node.name === "Infinity") return Infinity;
  if (node.type === "ArrayExpression") return node.elements.map((item) => item && valueOf(item));
  if (node.type === "UnaryExpression" && /^[-+]$/.test(node.operator))
    return ARITHMETIC[node.operator](0, numberOf(node.argument));
  if (node.type === "BinaryExpression" && node.operator in ARITHMETIC)
    return ARITHMETIC[node.operator](numberOf(node.left), numberOf(node.right));
  if (node.type === "Identifier") refuse(`Text needs quotes, as in "${node.name}".`, node);
  if (node.type !== "ObjectExpression") refuse("A patch is plain data: numbers, text, lists and objects.", node);
  const entries = new Map<string, unknown>();
  for (const property of node.properties) {
    const key = keyOf(property);
    if (entries.has(key)) refuse(`${keyCode(key)} is given twice.`, property);
    entries.set(key, valueOf((property as Property).value));
  }
  return Object.fromEntries(entries);
}

/** @throws A SyntaxError that has the line in `loc`. */
export const patchIn = (code: string) => valueOf(objectIn(code)) as Data;

/** The new entry comes last, on a line of its own if the closing brace has one. */
function addition(code: string, { start, end, properties }: ObjectExpression, entry: string): Edit[] {
  const at = (place: number, text: string) => ({ start: place, end: place, text });
  const last = properties.at(-1);
  if (!last) return [at(start + 1, ` ${entry} `)];
  const tail = code.slice(last.end, end - 1);
  if (!/\n\s*$/.test(tail)) return [at(last.end, `, ${entry}`)];
  const indent = /^\s*/.exec(code.slice(code.lastIndexOf("\n", last.start) + 1))?.[0];
  const hasComma = tail.replace(/\/\/.*|\/\*[^]*?\*\//g, "").includes(",");
  return [at(last.end, hasComma ? "" : ","), at(last.end + tail.trimEnd().length, `\n${indent}${entry},`)];
}

/** The code with one value rewritten or added, and all else as it was. */
export function withValue(code: string, keys: string[], value: unknown): string {
  function edits(node: AnyNode, [key, ...inner]: string[]): Edit[] {
    if (key === undefined || node.type !== "ObjectExpression") return [{ ...node, text: toCode(value) }];
    const property = node.properties.find((each) => tight(keyOf(each)) === tight(key));
    if (property) return edits((property as Property).value, inner);
    const nested = inner.reduceRight((within, name) => ({ [name]: within }), value);
    return addition(code, node, `${keyCode(key)}: ${toCode(nested)}`);
  }
  return edited(code, edits(objectIn(code), keys));
}
