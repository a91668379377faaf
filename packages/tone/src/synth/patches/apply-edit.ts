import { MAX_CABLES, MAX_MODULES, type Options } from "@buttertone/core/patch";
import { configOf, type Shape } from "@buttertone/web-audio/main-thread";
import { checkCable, readCable } from "./cable-checks.js";
import { checkControls, controlsLeft } from "./control-checks.js";
import { checkCount } from "./edit-checks.js";
import { hasSameShape, hasSameStructure, isEqual } from "./structure.js";
import { defaultModule, type PatchEdit, type WrittenPatch } from "./written-patch.js";

type Modules = WrittenPatch["modules"];

/** An option that is given its present value again keeps its identity, so that it is quick to compare. */
function withOptions<T extends Options>(options: T, changes: Options = {}): T {
  const differing = Object.entries(changes).filter(([name, value]) => !isEqual(value, options[name]));
  return { ...options, ...Object.fromEntries(differing) };
}

/** Some options of a filter, each valid, do not go together. */
function checkFilter(name: string, options: Options, sampleRate: number): void {
  try {
    configOf(options as object as Shape, sampleRate);
  } catch (error) {
    throw new RangeError(`In modules.${name}, ${(error as Error).message}`, { cause: error });
  }
}

function editModules(before: Modules, changes: PatchEdit["modules"] = {}, sampleRate: number): Modules {
  const modules = new Map(Object.entries(before));
  for (const [name, options] of Object.entries(changes)) {
    const old = modules.get(name);
    const next = options && withOptions(old?.kind === options.kind ? old : defaultModule(options.kind), options);
    if (next?.kind === "filter" && !hasSameShape(next, old)) checkFilter(name, next, sampleRate);
    if (next) modules.set(name, next);
    else modules.delete(name);
  }
  checkCount("modules", modules.size, MAX_MODULES);
  return Object.fromEntries(modules);
}

/** A module that is removed takes its cables with it. */
function editCables(before: WrittenPatch["cables"], edit: PatchEdit): WrittenPatch["cables"] {
  const removed = Object.keys(edit.modules ?? {}).filter((name) => edit.modules?.[name] === null);
  const isCut = (name: string) => {
    const { sources, target } = readCable(name);
    return [...sources, target].some((end) => removed.includes(end));
  };
  const cables = new Map(Object.entries(before).filter(([name]) => removed.length === 0 || !isCut(name)));
  for (const [name, depth] of Object.entries(edit.cables ?? {})) {
    if (depth === null) cables.delete(name);
    else cables.set(name, depth);
  }
  checkCount("cables", cables.size, MAX_CABLES);
  return Object.fromEntries(cables);
}

/** The patch after an edit. Throws if its parts would not go together. */
export function applyEdit(before: WrittenPatch, edit: PatchEdit, sampleRate: number): WrittenPatch {
  const patch: WrittenPatch = {
    modules: editModules(before.modules, edit.modules, sampleRate),
    cables: editCables(before.cables, edit),
    envelope: withOptions(before.envelope, edit.envelope),
    output: withOptions(before.output, edit.output),
    velocityToGain: edit.velocityToGain ?? before.velocityToGain,
    controls: edit.controls ?? before.controls,
    seed: edit.seed === null ? undefined : (edit.seed ?? before.seed),
  };
  const isRebuilt = !hasSameStructure(before, patch);
  if (isRebuilt) for (const name of Object.keys(patch.cables)) checkCable(name, patch.modules);
  if (edit.controls) checkControls(edit.controls, patch);
  else if (isRebuilt) patch.controls = controlsLeft(before, patch);
  return patch;
}
