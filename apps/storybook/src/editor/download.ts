import { fileNameOf, save } from "../audio/save.js";
import { FRAME_PAGE } from "./frame-page.js";
import player from "./page-player.js?raw";

const asText = (text: string) => text.replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);
/** The page's player takes these backslashes out again. */
const asScript = (code: string) => code.replace(/<(?=\\*(\/script|!--))/gi, "<\\");

/** One HTML file that needs no network. It runs the patch as the catalogue does, in a frame that Stop removes. */
export async function pageOf(title: string, script: string): Promise<string> {
  const { default: runtime } = await import("virtual:patch-runtime");
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${asText(title)}</title>
<style>
  html { height: 100%; color-scheme: light dark }
  body { display: flex; flex-direction: column; gap: 14px; box-sizing: border-box; height: 100%; margin: 0; padding: 4vh 6vw; font: 18px/1.5 system-ui }
  h1, p { margin: 0 }
  #play { flex: none; width: 136px; height: 54px; border: 0; border-radius: 27px; background: #ffc940; color: #211d14; font: bold 17px system-ui; cursor: pointer }
  #problem { color: light-dark(#8f2410, #ffc2b3) }
  iframe { flex: 1; border: 1px dashed gray; border-radius: 10px }
</style>
<h1>${asText(title)}</h1>
<button id="play">Play</button>
<p id="problem" role="alert"></p>
<p>The patch hears the mouse and the keys in the box below. To change it, open this file in a text editor, and go to its end.</p>
<template id="frame"><iframe title="The patch's page" allow="autoplay; midi; microphone" srcdoc="${asText(FRAME_PAGE)}"></iframe></template>

<!-- Tone.js, Buttertone and Acorn (MIT licence), Lit (BSD 3-Clause licence), and RxJS (Apache License 2.0). -->
<script type="text/plain" id="runtime">${asScript(runtime)}</script>

<script>
${player}</script>

<!-- The patch, which Play runs. -->
<script type="text/plain" id="patch">
${asScript(script)}
</script>
</html>
`;
}

/** @throws If the script has a syntax error, or imports what the page would not have. */
export async function downloadPage(title: string, script: string): Promise<void> {
  const [{ readPatch }, { faultOf }] = await Promise.all([
    import("./frame/read-patch.js"),
    import("./frame/faults.js"),
  ]);
  try {
    readPatch(script);
  } catch (cause) {
    const { line, message } = faultOf(cause);
    throw new Error(`The page was not downloaded. Line ${line}: ${message}`, { cause });
  }
  save(fileNameOf(title, "html"), new Blob([await pageOf(title, script)], { type: "text/html" }));
}
