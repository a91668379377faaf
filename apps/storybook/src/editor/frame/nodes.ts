/** What the catalogue does with a patch's nodes. Tone does not recognise an options object, or a node, from another window. */
import type { NoteEvent, Playable } from "buttertone/rx";
import type { HasResponse } from "buttertone/ui";
import * as Tone from "tone";
import { responseFrom } from "../../audio/curves.js";
import { Lead, takeOver, type LeadParts } from "../../audio/keys.js";
import { smoothTo } from "../../audio/smooth.js";
import { nest } from "../../controls/controls.js";

/** By then the glide of a knob or a stream has ended. */
const SETTLED_SECONDS = 1;

const isParam = (member: unknown) => member instanceof Tone.Param || member instanceof Tone.Signal;

/** Sets an option, which may lie inside another, of a node, a plain object or an array of them. */
export function turn(target: unknown, option: string, value: number): void {
  if (Array.isArray(target)) return target.forEach((each) => turn(each, option, value));
  const member: unknown = Reflect.get(Object(target), option);
  const { set } = Object(target) as { set?(options: object): unknown };
  if (isParam(member) && !("ready" in Object(target)) && option !== "bpm") smoothTo(member, value);
  else if (set) set.call(target, nest({ [option]: value }));
  else Object.assign(Object(target), { [option]: value });
}

/** The value that one of a node's Signals or Params is on its way to, unless a modulator has taken it over. */
export function aimOf(target: unknown, option: string): number | undefined {
  const member: unknown = Reflect.get(Object(target), option);
  if (!isParam(member) || member.overridden) return undefined;
  return Number(member.getValueAtTime(member.immediate() + SETTLED_SECONDS));
}

/** Calls `before` ahead of the patch's listeners for the pointer and the keys, and what that returns after them. */
export function aroundInput(before: () => () => void): void {
  for (const type of ["pointerdown", "pointermove", "dblclick", "wheel", "keydown", "input"]) {
    let after: (() => void) | undefined;
    addEventListener(type, () => (after = before()), { capture: true });
    addEventListener(type, () => after?.());
  }
}

/** A variable's response, if it has one: either Tone's `getFrequencyResponse`, or that of a BiquadFilterNode. */
export function responseOf(value: unknown): HasResponse | undefined {
  if (!("getFrequencyResponse" in Object(value))) return undefined;
  if (value instanceof Tone.ToneAudioNode || !("numberOfInputs" in Object(value))) return value as HasResponse;
  return responseFrom((hz) => {
    const [magnitude, phase] = [new Float32Array(hz.length), new Float32Array(hz.length)];
    (value as BiquadFilterNode).getFrequencyResponse(Float32Array.from(hz), magnitude, phase);
    return magnitude;
  });
}

export function keysFor(parts: Playable | LeadParts): (event: NoteEvent) => void {
  return takeOver("triggerAttack" in parts ? parts : new Lead(parts));
}
