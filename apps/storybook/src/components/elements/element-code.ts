/** Adds an element to a program: its import, and the lines that put it on the page and set its properties. */
export function withElement(program: string, tag: string, properties: Record<string, string>): string {
  const name = tag.replace("bt-", "") + "Element";
  const settings = Object.entries(properties).map(([property, value]) => `${name}.${property} = ${value};`);
  const lines = [`const ${name} = document.body.appendChild(document.createElement("${tag}"));`, ...settings];
  return program
    .replace('"buttertone";\n', '$&import "buttertone/ui";\n')
    .replace('\naddEventListener("click"', (last) => `\n${lines.join("\n")}\n${last}`);
}
