/** Reads what a ModularSynth is given. Whether its parts go together is for apply-edit.ts to say. */
import { checkInteger, givenOptions, refuse, show } from "@buttertone/core/check";
import {
  ENVELOPE,
  MAX_CABLES,
  MAX_MODULES,
  MODULES,
  nameOf,
  NOTE_SOURCES,
  OUTPUT,
  VELOCITY_TO_GAIN,
  type ModuleKind,
} from "@buttertone/core/patch";
import { adviceFor } from "@buttertone/web-audio/main-thread";
import type { BaseContext } from "tone";
import * as check from "../../options/checks.js";
import type { Checks } from "../../options/read.js";
import { readCable } from "./cable-checks.js";
import { readControls } from "./control-checks.js";
import { checkAmong, checkDeclared, checkQuantity } from "./option-checks.js";
import { declarationsOf, DEPTH, own, VERSION, type PatchEdit, type WrittenPatch } from "./written-patch.js";

const MAX_NAME = 64;

export function checkCount(what: string, count: number, most: number): void {
  if (count > most) throw new RangeError(`A patch must have at most ${most} ${what}; got ${count}`);
}

/** Too many are refused before any is looked at. */
function entriesOf(name: string, given: unknown, most: number): [string, unknown][] {
  const entries = givenOptions(given, undefined, name);
  checkCount(name, entries.filter(([, value]) => value !== null).length, most);
  return entries;
}

function checkName(name: string): void {
  const taken = [...NOTE_SOURCES, "envelope", "output"];
  if (taken.includes(name)) refuse("A module's name", name, `none of ${taken.join(", ")}, which every patch has`);
  if (name.length > MAX_NAME || name !== name.trim() || /^$|[.*]|->/.test(name))
    refuse("A module's name", name, `1 to ${MAX_NAME} characters, with no ".", "*" or "->" and no space at its ends`);
}

function readModule(name: string, given: unknown, present: WrittenPatch["modules"], context: BaseContext) {
  const path = `modules.${name}`;
  checkName(name);
  if (given === null) return null;
  const { kind: asked = own(present, name)?.kind, ...options } = Object.fromEntries(
    givenOptions(given, undefined, path),
  );
  const names = Object.keys(present);
  if (asked === undefined && names.length > 0)
    throw new RangeError(
      `There is no module ${show(name)}, and a new one needs a kind. ${adviceFor(name, names, "modules")}`,
    );
  const kind = checkAmong(`${path}.kind`, asked, Object.keys(MODULES) as ModuleKind[]);
  // The `get()` of a Filter has this too. In a patch, the cables decide it.
  if (kind === "filter") delete options.channels;
  return { kind, ...checkDeclared(path, options, declarationsOf(kind), context) };
}

function readCables(name: string, given: unknown, context: BaseContext): PatchEdit["cables"] {
  const cables = new Map<string, number | null>();
  for (const [written, depth] of entriesOf(name, given, MAX_CABLES)) {
    const cable = nameOf(readCable(written));
    if (cables.has(cable)) throw new RangeError(`The cable ${show(cable)} is given twice`);
    cables.set(cable, depth === null ? null : checkQuantity(`The depth of ${show(cable)}`, depth, DEPTH, context));
  }
  return Object.fromEntries(cables);
}

/** The checks of a patch's options. They need the modules that are `present`, since a change to one need not say its kind. */
export function editChecks(present: WrittenPatch["modules"]): Checks<PatchEdit & { version?: number }> {
  return {
    version: check.quantity("number", `${VERSION}, as this release reads no later format`, (n) => n === VERSION),
    modules: (name, given, context) =>
      Object.fromEntries(
        entriesOf(name, given, MAX_MODULES).map(([module, options]) => [
          module,
          readModule(module, options, present, context),
        ]),
      ),
    cables: readCables,
    envelope: (name, given, context) => checkDeclared(name, given, ENVELOPE, context),
    output: (name, given, context) => checkDeclared(name, given, OUTPUT, context),
    velocityToGain: (name, given, context) => checkQuantity(name, given, VELOCITY_TO_GAIN, context),
    controls: readControls,
    seed: (name, given, context) =>
      given === null ? null : checkInteger(name, check.finite(name, given, context), 0, Number.MAX_SAFE_INTEGER),
  };
}
