/**
 * A rack in a link: `?path=/story/rack--rack&rack=v1.<base64url of JSON>`. The JSON is `[modules, cables]`. A module
 * is `[kind, x, y, values]`, with only the values that differ from its kind's, and a cable is `[from, output, to, input]`,
 * with its modules by index. Links are kept by users, so a change needs a new version, and this one must still be read.
 * Every word in a link is looked up in the table of modules, and none is copied into the script.
 */
import type { Control, Values } from "../stage/controls.js";
import { KINDS, type KindName } from "./modules.js";
import { add, controlsOf, kindOf, moduleOf, plug, type Rack } from "./rack.js";

export const MAX_LINK_LENGTH = 7000;
const MAX_DISTANCE = 100_000;

export function encode({ modules, cables }: Rack): string {
  const indexOf = (id: string) => modules.findIndex((module) => module.id === id);
  const data = [
    modules.map((module) => {
      const changed = controlsOf(kindOf(module)).filter(({ name, value }) => module.values[name] !== value);
      return [
        module.kind,
        module.x,
        module.y,
        Object.fromEntries(changed.map(({ name }) => [name, module.values[name]])),
      ];
    }),
    cables.map(({ from, output, to, input }) => [indexOf(from), output, indexOf(to), input]),
  ];
  return `v1.${btoa(JSON.stringify(data)).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** Nothing for a rack that is too large for a link. */
export function linkTo(rack: Rack): string | undefined {
  const text = encode(rack);
  return text.length > MAX_LINK_LENGTH
    ? undefined
    : new URL(`./?path=/story/rack--rack&rack=${text}`, location.href).href;
}

const quote = (value: unknown) => `“${String(JSON.stringify(value)).replaceAll('"', "").slice(0, 40)}”`;

function list(value: unknown): unknown[] {
  if (!Array.isArray(value)) throw new Error("it is damaged or cut short.");
  return value;
}

function checkValue(control: Control, value: unknown, label: string): void {
  const isChoice = "options" in control;
  if (
    isChoice
      ? control.options.includes(value as string)
      : typeof value === "number" && value >= control.min && value <= control.max
  )
    return;
  const allowed = isChoice ? `one of ${control.options.join(", ")}` : `from ${control.min} to ${control.max}`;
  throw new Error(`${label}'s ${control.name} must be ${allowed}; got ${quote(value)}.`);
}

function withModule(rack: Rack, stored: unknown): Rack {
  const [kind, x, y, values] = list(stored);
  if (typeof kind !== "string" || !Object.hasOwn(KINDS, kind))
    throw new Error(`there is no module called ${quote(kind)}.`);
  const { label } = KINDS[kind as KindName];
  for (const value of [x, y])
    checkValue({ name: "place", label, value: 0, min: -MAX_DISTANCE, max: MAX_DISTANCE }, value, label);
  const entries = Object.entries(values ?? {});
  for (const [name, value] of entries) {
    const control = controlsOf(KINDS[kind as KindName]).find((each) => each.name === name);
    if (!control) throw new Error(`${label} has no control called ${quote(name)}.`);
    checkValue(control, value, label);
  }
  return add(rack, kind as KindName, x as number, y as number, Object.fromEntries(entries) as Values);
}

function read(text: string): Rack {
  if (text.length > MAX_LINK_LENGTH)
    throw new Error(`it has ${text.length} characters, where the limit is ${MAX_LINK_LENGTH}.`);
  const [version, body = ""] = text.split(".");
  if (version !== "v1") throw new Error(`its version must be v1; got ${quote(version)}.`);
  let data: unknown;
  try {
    data = JSON.parse(atob(body.replaceAll("-", "+").replaceAll("_", "/")));
  } catch {
    // `list` tells of it.
  }
  const [modules, cables] = list(data);
  let rack = list(modules).reduce<Rack>(withModule, { modules: [], cables: [] });
  if (!moduleOf(rack, "output")) throw new Error("it has no Output.");
  const idAt = (index: unknown) => (typeof index === "number" && rack.modules[index]?.id) || "";
  for (const [from, output, to, input] of list(cables).map(list)) {
    rack = plug(rack, { from: idAt(from), output: output as string, to: idAt(to), input: input as string });
  }
  return rack;
}

export function decode(text: string): Rack {
  try {
    return read(text);
  } catch (cause) {
    throw new Error(`This link's rack was not opened: ${(cause as Error).message}`, { cause });
  }
}
