import { soundCode } from "../audio/source.js";

/** As a plain key, `__proto__` would set the prototype. */
export const keyCode = (name: string) =>
  name === "__proto__" ? '["__proto__"]' : /^[a-z_]\w*$/i.test(name) ? name : JSON.stringify(name);

/** Plain data as JavaScript. An object that is shorter than `width` has one line, and any other a line for each option. */
export function toCode(value: unknown, indent = "", width = 60): string {
  if (typeof value === "number") return String(value);
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const inner = `${indent}  `;
  if (Array.isArray(value)) {
    const items = value.map((item) => toCode(item, inner, width));
    return typeof value[0] === "object"
      ? `[\n${items.map((item) => `${inner}${item},\n`).join("")}${indent}]`
      : `[${items.join(", ")}]`;
  }
  const entries = Object.entries(value).map(([name, item]) => `${keyCode(name)}: ${toCode(item, inner, width)}`);
  const short = `{ ${entries.join(", ")} }`;
  return short.length < width
    ? short.replace(/^{ +}$/, "{}")
    : `{\n${entries.map((entry) => `${inner}${entry},\n`).join("")}${indent}}`;
}

/** A whole program that makes one of our nodes, and then does `use` with it, which may need `others` of ours. */
export function program(Node: string, variable: string, options: object, use: string, others: string[] = []): string {
  return [
    `import * as Tone from "tone";\nimport { ${[Node, ...others].join(", ")} } from "buttertone";\n`,
    `const ${variable} = new ${Node}(${toCode(options)});`,
    use,
    `\naddEventListener("click", Tone.start);\n`,
  ].join("\n");
}

/** Plays a page's source through the node that a variable holds. */
export function playThrough(variable: string, source: unknown): string {
  return `${variable}.toDestination();\n\n${soundCode(source, variable)}`;
}
