/** Checks a patch's `controls`. */
import { checkNumber, checkOptions, refuse, show } from "@buttertone/core/check";
import { adviceFor } from "@buttertone/web-audio/main-thread";
import type { BaseContext } from "tone";
import * as check from "../../options/checks.js";
import { tidyPath } from "./cable-checks.js";
import { mapOptions, optionAt, type PatchControl, type WrittenPatch } from "./written-patch.js";

const MAX_CONTROLS = 64;
const MAX_LABEL = 64;
/** The options that the synth keeps outside its patch. */
const OF_SYNTH = ["mode", "portamento", "maxPolyphony", "volume", "detune"];

/** Checks their form, which does not depend on the patch. */
export function readControls(name: string, given: unknown, context: BaseContext): PatchControl[] {
  if (given === null) return [];
  if (!Array.isArray(given) || given.length > MAX_CONTROLS)
    refuse(name, given, `an array of at most ${MAX_CONTROLS} controls`);
  return Array.from(given, (control: Partial<PatchControl>, i) => {
    const path = `${name}[${i}]`;
    const { label, option, ...ends } = checkOptions(control, ["label", "option", "min", "max"], path);
    if (typeof label !== "string" || label.length > MAX_LABEL)
      refuse(`${path}.label`, label, `a text of at most ${MAX_LABEL} characters`);
    if (typeof option !== "string") refuse(`${path}.option`, option, 'a path, such as "modules.filter.frequency"');
    const numbers = Object.entries(ends).map(([end, value]) => [end, check.finite(`${path}.${end}`, value, context)]);
    return { label, option: tidyPath(option), ...Object.fromEntries(numbers) };
  });
}

/** The path of every option, and of every envelope as a whole. */
function pathsOf(patch: WrittenPatch): string[] {
  const envelopes = Object.entries(patch.modules).filter(([, { kind }]) => kind === "envelope");
  const paths = [...OF_SYNTH, "envelope", ...envelopes.map(([name]) => `modules.${name}`)];
  mapOptions(patch, (_value, _declared, path) => paths.push(path));
  return paths;
}

/** Throws unless each control is for an option of the patch, and stays within its range. */
export function checkControls(controls: PatchControl[], patch: WrittenPatch): void {
  const paths = pathsOf(patch);
  controls.forEach(({ option, min, max }, i) => {
    const name = `controls[${i}]`;
    if (!paths.includes(option))
      throw new RangeError(`${name} is for ${show(option)}, which is no option. ${adviceFor(option, paths)}`);
    if (min !== undefined && max !== undefined && max <= min) refuse(`${name}.max`, max, `above its min of ${min}`);
    const declared = optionAt(patch, option)?.declared;
    if (!declared || !("min" in declared)) return;
    const allowed = `a number from ${declared.min} to ${declared.max}, as ${option} is`;
    for (const [end, value = declared.default] of Object.entries({ min, max }))
      checkNumber(`${name}.${end}`, value, allowed, (number) => number >= declared.min && number <= declared.max);
  });
}

/** A control goes with its module or its cable. */
export function controlsLeft(before: WrittenPatch, after: WrittenPatch): PatchControl[] | undefined {
  const paths = before.controls && pathsOf(after);
  return before.controls?.filter(
    ({ option }) => paths?.includes(option) && optionAt(after, option)?.declared === optionAt(before, option)?.declared,
  );
}
