/** The objects through which a ModularSynth shows its patch, such as `synth.modules.filter`. */
import type { Options } from "@buttertone/core/patch";
import { keepFromVue } from "../../options/vue.js";
import type { ModularVoices } from "../backends/modular-voices.js";
import { tidyCableName } from "../patches/cable-checks.js";
import {
  copyOf,
  declarationsOf,
  optionAt,
  own,
  type Declarations,
  type WrittenPatch,
} from "../patches/written-patch.js";

const ACCESS = /* @__PURE__ */ Symbol("options");

interface Accessible {
  [ACCESS]: { read(name: string): unknown; set(changes: Options): void };
}

/** It is apart from any synth: V8 keeps the first object's getter, and all that it refers to, for every other. */
function accessorFor(name: string): PropertyDescriptor {
  return {
    get(this: Accessible) {
      return this[ACCESS].read(name);
    },
    set(this: Accessible, value: unknown) {
      this[ACCESS].set({ [name]: value });
    },
    enumerable: true,
  };
}

/**
 * Gives an object a property for each option: a Signal for a parameter, and else the option's value. Assigning to
 * either sets the option, as on Tone's Envelope.
 */
export function addMembers<Members>(
  object: object,
  path: string,
  declarations: Declarations,
  voices: ModularVoices,
  set: (changes: Options) => void,
): Members {
  const read = (name: string) =>
    voices.signals.get(`${path}.${name}`) ?? copyOf(optionAt(voices.writtenAt(), `${path}.${name}`)?.value);
  Object.defineProperty(object, ACCESS, { value: { read, set } });
  for (const name of Object.keys(declarations)) Object.defineProperty(object, name, accessorFor(name));
  keepFromVue(object);
  return object as Members;
}

/** A read-only object whose members come and go, and are looked up as they are asked for. */
function directory(
  what: string,
  names: () => string[],
  has: (name: string) => boolean,
  lookUp: (name: string) => unknown,
) {
  const holds = (name: string | symbol): name is string => typeof name === "string" && has(name);
  const refuse = (): never => {
    throw new TypeError(`To add, replace or remove ${what}, call set({ ${what}: { ... } })`);
  };
  return new Proxy(Object.create(null) as object, {
    get: (_, name) => (holds(name) ? lookUp(name) : undefined),
    has: (_, name) => holds(name),
    ownKeys: names,
    getOwnPropertyDescriptor: (_, name) =>
      holds(name) ? { get: () => lookUp(name), enumerable: true, configurable: true } : undefined,
    set: refuse,
    deleteProperty: refuse,
    defineProperty: refuse,
  });
}

export function modulesOf(voices: ModularVoices, set: (changes: Options) => void): object {
  const known = new Map<string, { kind: string; members: object }>();
  const modules = (): WrittenPatch["modules"] => voices.writtenAt().modules;

  function membersOf(name: string): object {
    for (const [other, { kind }] of known) if (own(modules(), other)?.kind !== kind) known.delete(other);
    const { kind } = modules()[name];
    const change = (changes: Options) => set({ modules: { [name]: changes } });
    const members =
      known.get(name)?.members ??
      addMembers<object>(
        Object.defineProperty({}, "kind", { value: kind, enumerable: true }),
        `modules.${name}`,
        declarationsOf(kind),
        voices,
        change,
      );
    known.set(name, { kind, members });
    return members;
  }
  return directory(
    "modules",
    () => Object.keys(modules()),
    (name) => Object.hasOwn(modules(), name),
    membersOf,
  );
}

export function cablesOf(voices: ModularVoices): object {
  return directory(
    "cables",
    () => Object.keys(voices.writtenAt().cables),
    (name) => Object.hasOwn(voices.writtenAt().cables, tidyCableName(name)),
    (name) => voices.signals.get(`cables.${tidyCableName(name)}`),
  );
}
