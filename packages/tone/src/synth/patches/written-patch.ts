/** A patch that has been checked, with every option spelt out, but still in Tone's notation. */
import {
  ENVELOPE,
  MODULES,
  OUTPUT,
  UNBOUNDED,
  VELOCITY_TO_GAIN,
  type Declaration,
  type ModuleKind,
  type Options,
  type Parameter,
  type Patch,
} from "@buttertone/core/patch";

/** One of the few controls that a player needs, which a panel shows first. */
export interface PatchControl {
  label: string;
  /** A path in the synth's `get()`, such as `"modules.filter.frequency"` or `"cables.wobble -> filter.detune"`. */
  option: string;
  /** The ends of its knob, if they are not the option's usual ones. */
  min?: number;
  max?: number;
}

export interface WrittenPatch extends Required<Patch> {
  controls?: PatchControl[];
  seed?: number;
}

/** Checked changes to one. Each module has its kind, and null removes. */
export interface PatchEdit extends Partial<Pick<WrittenPatch, "envelope" | "output" | "velocityToGain" | "controls">> {
  modules?: Record<string, WrittenPatch["modules"][string] | null>;
  cables?: Record<string, number | null>;
  seed?: number | null;
}

/** The format that `get` writes. */
export const VERSION = 1;

export type Declarations = Record<string, Declaration>;

export const DEPTH: Parameter = /* @__PURE__ */ (() => ({
  is: "parameter",
  default: 0,
  min: -UNBOUNDED,
  max: UNBOUNDED,
}))();

/** Users choose the names, and one may be `constructor` or `__proto__`. */
export function own<T>(record: Record<string, T> | undefined, name: string): T | undefined {
  return record && Object.hasOwn(record, name) ? record[name] : undefined;
}

export function mapValues<From, To>(
  record: Record<string, From>,
  change: (value: From, name: string) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([name, value]) => [name, change(value, name)]));
}

export const copyOf = (value: unknown): unknown => (Array.isArray(value) ? value.map(copyOf) : value);

export const declarationsOf = (kind: ModuleKind): Declarations => MODULES[kind].options;

const defaultsOf = (declarations: Declarations): Options => mapValues(declarations, (declared) => declared.default);

export function defaultModule(kind: ModuleKind): WrittenPatch["modules"][string] {
  return { kind, ...defaultsOf(declarationsOf(kind)), ...(kind === "lfo" && { frequency: "4n" }) };
}

export function emptyPatch(): WrittenPatch {
  return {
    modules: {},
    cables: {},
    envelope: defaultsOf(ENVELOPE),
    output: defaultsOf(OUTPUT),
    velocityToGain: VELOCITY_TO_GAIN.default,
  };
}

/** The option at a path such as `"modules.filter.Q"`, if it is there. */
export function optionAt(patch: PatchEdit, path: string): { declared: Declaration; value: unknown } | undefined {
  const [section, ...names] = path.split(".");
  const found = (declared: Declaration | undefined, value: unknown) =>
    declared && value !== undefined && value !== null ? { declared, value } : undefined;
  const among = (declarations: Declarations, options: Options | undefined, [name, ...more]: string[]) =>
    more.length > 0 ? undefined : found(own(declarations, name), own(options, name));
  if (path === "velocityToGain") return found(VELOCITY_TO_GAIN, patch.velocityToGain);
  if (section === "cables") return found(DEPTH, own(patch.cables, names.join(".")));
  if (section === "envelope") return among(ENVELOPE, patch.envelope, names);
  if (section === "output") return among(OUTPUT, patch.output, names);
  const module = section === "modules" && own(patch.modules, names[0]);
  return module ? among(declarationsOf(module.kind), module, names.slice(1)) : undefined;
}

/** A patch in which each option and each cable's depth is what `change` makes of it. */
export function mapOptions(
  patch: Required<Patch>,
  change: (value: unknown, declared: Declaration, path: string) => unknown,
): Required<Patch> {
  const each = (declarations: Declarations, options: Options, path: string) =>
    mapValues(declarations, (declared, name) => change(options[name], declared, `${path}.${name}`));
  return {
    modules: mapValues(patch.modules, (module, name) => ({
      kind: module.kind,
      ...each(declarationsOf(module.kind), module, `modules.${name}`),
    })),
    cables: mapValues(patch.cables, (depth, name) => change(depth, DEPTH, `cables.${name}`) as number),
    envelope: each(ENVELOPE, patch.envelope, "envelope"),
    output: each(OUTPUT, patch.output, "output"),
    velocityToGain: change(patch.velocityToGain, VELOCITY_TO_GAIN, "velocityToGain") as number,
  };
}
