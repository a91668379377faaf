/**
 * A rack as its links, its files and the browser's storage hold it: `[modules, cables]`. A module is `[kind, x, y, values]`,
 * with only the values that differ from its kind's, and a cable is `[from, output, to, input]`, with its modules by index.
 * A module whose name does not follow from its place in the list, as after a removal, has its number as a fifth item.
 * Every word in it is looked up in the table of modules, but for a ModularSynth's saved patch, which the script quotes.
 */
import { checkValue, quote, type Values } from "../controls/controls.js";
import { decodeWork } from "../storage/link.js";
import { KINDS, type KindName } from "./modules.js";
import { add, controlsOf, idFor, kindOf, MAX_MODULES, moduleOf, plug, type Rack } from "./rack.js";

const PLACE = { name: "place", label: "Place", value: 0, min: -100_000, max: 100_000 };
const NUMBER = {
  name: "number",
  label: "Number",
  value: 1,
  options: Array.from({ length: MAX_MODULES }, (_, i) => i + 1),
};

export function pack({ modules, cables }: Rack): unknown[] {
  const indexOf = (id: string) => modules.findIndex((module) => module.id === id);
  return [
    modules.map((module, i) => {
      const isInOrder = module.id === idFor({ modules: modules.slice(0, i), cables: [] }, module.kind);
      const changed = controlsOf(kindOf(module)).filter(({ name, value }) => module.values[name] !== value);
      return [
        module.kind,
        module.x,
        module.y,
        Object.fromEntries(changed.map(({ name }) => [name, module.values[name]])),
        ...(isInOrder ? [] : [Number(module.id.slice(kindOf(module).variable.length))]),
      ];
    }),
    cables.map(({ from, output, to, input }) => [indexOf(from), output, indexOf(to), input]),
  ];
}

function list(value: unknown): unknown[] {
  if (!Array.isArray(value)) throw new Error("it is damaged or cut short.");
  return value;
}

function withModule(rack: Rack, stored: unknown): Rack {
  const [kind, x, y, values, number = 1] = list(stored);
  if (typeof kind !== "string" || !Object.hasOwn(KINDS, kind))
    throw new Error(`there is no module called ${quote(kind)}.`);
  const { label } = KINDS[kind as KindName];
  for (const value of [x, y]) checkValue(PLACE, value, `${label}'s place`);
  checkValue(NUMBER, number, `${label}'s number`);
  const entries = Object.entries(values ?? {});
  const controls = controlsOf(kindOf({ kind: kind as KindName, values: Object.fromEntries(entries) }));
  for (const [name, value] of entries) {
    const control = controls.find((each) => each.name === name);
    if (!control) throw new Error(`${label} has no control called ${quote(name)}.`);
    checkValue(control, value, `${label}'s ${name}`);
  }
  return add(rack, kind as KindName, x as number, y as number, Object.fromEntries(entries) as Values, number as number);
}

/** @throws The reason why it is no rack. */
export function unpack(data: unknown): Rack {
  const [modules, cables] = list(data);
  let rack = list(modules).reduce<Rack>(withModule, { modules: [], cables: [] });
  if (!moduleOf(rack, "output")) throw new Error("it has no Output.");
  const idAt = (index: unknown) => (typeof index === "number" && rack.modules[index]?.id) || "";
  for (const [from, output, to, input] of list(cables).map(list)) {
    rack = plug(rack, { from: idAt(from), output: output as string, to: idAt(to), input: input as string });
  }
  return rack;
}

export const decode = (link: string) => decodeWork(link, "rack", unpack);
