/**
 * The page's work is `{ code, patch, phrase }`, and a link has it without `patch`. That is the brief patch that is heard:
 * the code's, or the last one that worked while the code has a mistake. If the panel has changed it since, `written`
 * is that last one as it was. Among the page's values both are always there, as JSON.
 */
import * as patches from "buttertone/patches";
import type { Values } from "../controls/controls.js";
import { fieldsOf, readControls } from "../storage/keeping.js";
import { linkToWork } from "../storage/link.js";
import { savedPatches } from "../storage/synth-patches.js";
import { lineOf } from "./mistake-line.js";
import { briefly, DEFAULTS, wholly } from "./patch-data.js";
import { patchIn, textOf, type Data } from "./patch-text.js";
import { PHRASE, PHRASES, type PhraseName } from "./phrases.js";

export interface Mistake {
  message: string;
  line?: number;
}

/** JSON has no −Infinity, and a volume of −1000 dB is as silent. */
export const jsonOf = (brief: Data) =>
  JSON.stringify(brief, (_, value: unknown) => (value === -Infinity ? -1000 : value));

export const heardIn = (values: Values) => JSON.parse(String(values.patch)) as Data;

export const valuesOf = (brief: Data, code = textOf(brief)) => ({ code, patch: jsonOf(brief), written: jsonOf(brief) });

const { detune, maxPolyphony } = DEFAULTS;
/** They spell out what a panel would take from the page's first patch. */
const SHIPPED = Object.fromEntries(
  Object.entries(patches).map(([name, patch]) => [name, { detune, maxPolyphony, ...patch }]),
);

/** A panel names the first preset that its synth is set as, so a saved patch that is the one heard comes first. */
export function presetsFor(values: Values): Record<string, object> {
  const saved = savedPatches().find(({ patch }) => JSON.stringify(patch) === values.patch);
  if (!saved) return SHIPPED;
  return { [Object.hasOwn(SHIPPED, saved.name) ? `${saved.name} (saved)` : saved.name]: saved.patch, ...SHIPPED };
}

export function check(code: string): { whole: Data; mistake?: undefined } | { whole?: undefined; mistake: Mistake } {
  let patch: Data | undefined;
  try {
    patch = patchIn(code);
    return { whole: wholly(patch) };
  } catch (error) {
    const { message, loc } = error as Error & { loc?: { line: number } };
    const line = patch ? lineOf(code, message) : loc?.line;
    const plain = message.replace(/ \(\d+:\d+\)$/, "");
    return { mistake: { message: plain.replace(/^Unexpected token$/, "$&. Is a comma or a bracket missing?"), line } };
  }
}

export function readWork(work: unknown): Values {
  const { code, patch, written = patch } = fieldsOf(work);
  if (typeof code !== "string") throw new Error("its code is not text.");
  const { whole, mistake } = check(code);
  if (mistake && patch === undefined) throw new Error(mistake.message);
  const read = (stored: unknown) => jsonOf(briefly(whole ?? wholly(fieldsOf(stored))));
  const heard = read(patch);
  return { code, patch: heard, written: written === patch ? heard : read(written), ...readControls([PHRASE], work) };
}

export function writeWork({ code, patch, written, phrase }: Values): object {
  const data = (json: unknown) => JSON.parse(String(json));
  return { code, patch: data(patch), written: written === patch ? undefined : data(written), phrase };
}

// Shared links hold the id "synth--synth".
export const linkTo = (code: string, phrase: PhraseName) => linkToWork("synth--synth", "synth", { code, phrase });

/** A whole program, with the page's panel, keyboard and phrase. */
export function programOf(code: string, phrase: PhraseName): string {
  const { steps, interval, length, keys } = PHRASES[phrase];
  const pattern = `
const steps = ${JSON.stringify(steps).replaceAll(",", ", ")};
const play = (time, notes) => notes && synth.triggerAttackRelease(notes, ${length}, time, 0.8);
new Tone.Pattern({ callback: play, values: steps, interval: ${interval} }).start(0);
Tone.getTransport().start();
`;
  return `import * as Tone from "tone";
import { ModularSynth } from "buttertone";
import "buttertone/ui";

${code.trim()}
const synth = new ModularSynth(patch).toDestination();

const add = (tag, properties) => document.body.append(Object.assign(document.createElement(tag), properties));
add("bt-panel", { node: synth });
add("bt-keyboard", { instrument: synth, from: "${keys.from}", to: "${keys.to}" });
${phrase === "none" ? "" : pattern}
addEventListener("click", Tone.start);
`;
}
