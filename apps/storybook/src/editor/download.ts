import { fileNameOf, save } from "../audio/save.js";
import player from "./page-player.js?raw";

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
<style>
  html { height: 100%; touch-action: none }
  body { margin: 12vh 8vw; background: #141310; color: #f4efe2; font: 18px/1.5 system-ui }
  #play { width: 136px; height: 54px; border: 0; border-radius: 27px; background: #ffc940; color: #211d14; font: bold 17px system-ui; cursor: pointer }
  #problem { color: #ffc2b3 }
</style>
<h1>${asText(title)}</h1>
<button id="play">Play</button>
<p id="problem" role="alert"></p>
<p>To change the patch, open this file in a text editor, and go to its end.</p>

<!-- Tone.js and Buttertone (MIT licence), and RxJS (Apache License 2.0). -->
<script type="importmap">${JSON.stringify({ imports })}</script>

<script>
${player}</script>
<script type="module">
import * as Tone from "tone";
import * as Buttertone from "buttertone";
Object.assign(window, { Tone, Buttertone });
</script>

<!-- The patch. Play runs it as a module. -->
<script type="text/plain" id="patch">
${script.replace(/<(?=\/script|!--)/gi, "\\x3C")}
</script>
</html>
`;
}

export async function downloadPage(title: string, script: string): Promise<void> {
  save(fileNameOf(title, "html"), new Blob([await pageOf(title, script)], { type: "text/html" }));
}
