import { save } from "../audio/save.js";

const asText = (text: string) => text.replace(/[&<]/g, (character) => `&#${character.charCodeAt(0)};`);
const asModule = (code: string) => `data:text/javascript,${encodeURIComponent(code)}`;

/** One HTML file that needs no network. An import map holds the libraries, so the script is the patch as it is written. */
export async function pageOf(title: string, script: string): Promise<string> {
  const [{ LIBRARIES }, { default: bundle }] = await Promise.all([
    import("./libraries.js"),
    import("virtual:libraries"),
  ]);
  const entries = Object.entries(LIBRARIES).map(([name, library = {}]) => {
    const names = Object.keys(library).filter((key) => /^\w+$/.test(key) && key !== "default");
    const code = `import { LIBRARIES } from "libraries"; export const { ${names.join()} } = LIBRARIES["${name}"];`;
    return [name, asModule(code)];
  });
  const imports = { ...Object.fromEntries(entries), libraries: asModule(bundle) };
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${asText(title)}</title>
<style>html { height: 100%; touch-action: none } body { margin: 12vh 8vw; background: #141310; color: #f4efe2; font: 18px/1.5 system-ui }</style>
<h1>${asText(title)}</h1>
<p>Click anywhere to play. To change the patch, open this file in a text editor, and go to its end.</p>

<!-- Tone.js and Buttertone (MIT licence), and RxJS (Apache License 2.0). -->
<script type="importmap">${JSON.stringify({ imports })}</script>

<script type="module">
${script.replace(/<(?=\/script|!--)/gi, "\\x3C")}
</script>
</html>
`;
}

export async function downloadPage(title: string, script: string): Promise<void> {
  const name = `${title.toLowerCase().replace(/\W+/g, "-")}.html`;
  save(name, new Blob([await pageOf(title, script)], { type: "text/html" }));
}
