/**
 * The script of a patch's frame, in the catalogue and in a downloaded page. It is bundled with the libraries, and its
 * exports are the frame's global `PatchRuntime`. Whatever handles the frame's nodes belongs here too, since Tone does not
 * recognise an options object, or a node, from another window.
 */
import { closeSpeakers, output, resume } from "./speakers.js";

import * as Buttertone from "buttertone";
import type { NoteEvent, Playable } from "buttertone/rx";
import * as Tone from "tone";
import { Lead, takeOver, type LeadParts } from "../../audio/keys.js";
import { SAMPLE_RATE } from "../../audio/sample-rate.js";
import { GLIDE_SECONDS, smoothTo } from "../../audio/smooth.js";
import { steadyTimeouts } from "../../audio/steady-timeouts.js";
import { steadyTransport } from "../../audio/steady-transport.js";
import { nest } from "../../controls/controls.js";
import { LIBRARIES } from "./libraries.js";
import { lineOf, moduleOf } from "./module-text.js";
import { showRendered } from "./rendered.js";

export { output, Tone };

export interface Fault {
  message: string;
  line?: number;
}

export interface Listeners {
  /** Hears every error and rejection in the frame. */
  fail(fault: Fault): void;
  print?(text: string): void;
  /** Is given the patch's top-level variables once its last line has run. */
  finish?(variables: Record<string, unknown>): void;
}

/** A patch that awaits something counts as started after this long. */
const START_MS = 50;
const RESUME_MS = 1000;

const wait = (ms: number) => new Promise<void>((resolve) => setTimeout(resolve, ms));
const asModule = (code: string) => `data:text/javascript,${encodeURIComponent(code)}`;

function faultOf(error: unknown): Fault {
  const { message = String(error) } = Object(error) as { message?: string };
  return { message: message.replace(/ \(\d+:\d+\)$/, ""), line: lineOf(error) };
}

function describe(value: unknown): string {
  const plain = (_: string, part: unknown) => (ArrayBuffer.isView(part) ? Object.values(part) : part);
  try {
    return typeof value === "object" && !(value instanceof Error) ? JSON.stringify(value, plain) : String(value);
  } catch {
    return String(value);
  }
}

function listen({ fail, print }: Listeners): void {
  // A fault deep inside Tone must still lead back to the patch's line.
  Object.assign(Error, { stackTraceLimit: 100 });
  addEventListener("error", ({ error }) => error !== null && error !== undefined && fail(faultOf(error)));
  addEventListener("unhandledrejection", ({ reason }) => fail(faultOf(reason)));
  for (const level of ["log", "info", "warn", "error"] as const) {
    const original = console[level];
    console[level] = (...values: unknown[]) => (original(...values), print?.(values.map(describe).join(" ")));
  }
}

/** Lets the patch import the libraries, or use the globals that their script tags would leave. */
function provideLibraries(): void {
  const imports = Object.entries(LIBRARIES).map(([name, library]) => {
    const names = Object.keys(library).filter((key) => /^\w+$/.test(key) && key !== "default");
    return [name, asModule(`export const { ${names.join()} } = patchLibraries["${name}"];`)];
  });
  const text = JSON.stringify({ imports: Object.fromEntries(imports) });
  document.head.append(Object.assign(document.createElement("script"), { type: "importmap", text }));
  Object.assign(window, { Tone, Buttertone, patchLibraries: LIBRARIES });
}

/** Many snippets, such as the first in Tone's README, wait for a click on a button that their page is meant to have. */
function provideButton(source: string): void {
  if (/querySelector\(\s*["'`]button["'`]/.test(source))
    document.body.append(Object.assign(document.createElement("button"), { textContent: "Your code's button" }));
}

async function startAudio({ print }: Listeners): Promise<void> {
  Tone.getContext().lookAhead = 0.08;
  addEventListener("click", () => void resume());
  await Promise.all([Promise.race([resume(), wait(RESUME_MS)]), Buttertone.preload()]);
  if (output.context.state !== "running") print?.("If you hear nothing, click in the patch's page to allow sound.");
}

/**
 * Runs a patch, once. It resolves when the patch has started, or has failed to.
 *
 * @param silentSeconds - Builds it in an offline context of this length, and not in the live one.
 */
export async function run(source: string, listeners: Listeners, silentSeconds?: number): Promise<void> {
  listen(listeners);
  provideLibraries();
  provideButton(source);
  if (silentSeconds) Tone.setContext(new Tone.OfflineContext(2, silentSeconds, SAMPLE_RATE));
  await (silentSeconds ? closeSpeakers() : startAudio(listeners));
  steadyTimeouts(Tone.getContext());
  steadyTransport(Tone.getContext());

  const begun = new Promise((begin) => Object.assign(window, { patchHooks: { begin, show: showRendered } }));
  const finish = async () => {
    const { $variables } = await import(/* @vite-ignore */ asModule(moduleOf(source)));
    listeners.finish?.($variables);
  };
  await Promise.race([finish().catch((error) => listeners.fail(faultOf(error))), begun.then(() => wait(START_MS))]);
}

/** Fades out, and resolves when the frame can be removed. */
export async function close(): Promise<void> {
  if (output.context.state === "closed") return;
  output.gain.setTargetAtTime(0, output.context.currentTime, GLIDE_SECONDS / 12);
  await wait(1000 * GLIDE_SECONDS);
  await closeSpeakers();
}

/** Sets an option, which may lie inside another, of a node, a plain object or an array of them. */
export function turn(target: unknown, option: string, value: number): void {
  if (Array.isArray(target)) return target.forEach((each) => turn(each, option, value));
  const member: unknown = Reflect.get(Object(target), option);
  const { set } = Object(target) as { set?(options: object): unknown };
  const isTonesOwn = !("ready" in Object(target)) && (member instanceof Tone.Param || member instanceof Tone.Signal);
  if (isTonesOwn && option !== "bpm") smoothTo(member, value);
  else if (set) set.call(target, nest({ [option]: value }));
  else Object.assign(Object(target), { [option]: value });
}

export function keysFor(parts: Playable | LeadParts): (event: NoteEvent) => void {
  return takeOver("triggerAttack" in parts ? parts : new Lead(parts));
}
