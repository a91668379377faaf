/** A patch of the rack as plain data, and the changes that can be made to it. A change that cannot work throws its reason. */
import { initialValues, type Control, type Values } from "../controls/controls.js";
import type { Kind, Socket } from "./kind.js";
import { modularControls } from "./modular.js";
import { KINDS, type KindName } from "./modules.js";

export interface Module {
  /** Also its name in the script. */
  id: string;
  kind: KindName;
  x: number;
  y: number;
  values: Values;
}

export interface Cable {
  from: string;
  output: string;
  to: string;
  input: string;
}

export interface Rack {
  modules: Module[];
  cables: Cable[];
}

export const MAX_MODULES = 24;
export const MAX_CABLES = 64;

/** A ModularSynth has the controls of its patch. */
export const kindOf = ({ kind, values = {} }: Pick<Module, "kind"> & Partial<Module>): Kind =>
  kind === "modularSynth" ? { ...KINDS[kind], controls: modularControls(values) } : KINDS[kind];
export const moduleOf = (rack: Rack, id: string) => rack.modules.find((module) => module.id === id) as Module;
export const has = (rack: Rack, kind: KindName) => rack.modules.some((module) => module.kind === kind);
export const keyOf = ({ from, output, to, input }: Cable) => `${from} ${output} ${to} ${input}`;
export const nameOf = (module: Module) =>
  `${kindOf(module).label} ${module.id.slice(kindOf(module).variable.length)}`.trim();
/** The rack travels among its page's values as JSON. */
export const rackOf = (values: Values) => JSON.parse(String(values.rack)) as Rack;
export const valuesOf = (rack: Rack): Values => ({ rack: JSON.stringify(rack) });

export function controlsOf(kind: Kind): Control[] {
  return [...kind.controls, ...kind.inputs.flatMap(({ depth }) => depth ?? [])];
}

export function socketsOf(rack: Rack, cable: Cable): [output: Socket, input: Socket] {
  const find = (id: string, side: "inputs" | "outputs", name: string) => {
    const module = rack.modules.find((each) => each.id === id);
    const socket = module && kindOf(module)[side].find((each) => each.name === name);
    if (!socket) throw new Error("A cable runs from an output to an input, and both must exist.");
    return socket;
  };
  return [find(cable.from, "outputs", cable.output), find(cable.to, "inputs", cable.input)];
}

/** Sound takes time only on its way through a delay. */
export const isDelayed = (rack: Rack, { to, input }: Cable) => moduleOf(rack, to).kind === "delay" && input === "in";

/** Whether one module feeds another, by a way with no delay in it. */
export function leadsTo(rack: Rack, start: string, end: string): boolean {
  const reached = new Set([start]);
  for (const id of reached) {
    for (const cable of rack.cables) if (cable.from === id && !isDelayed(rack, cable)) reached.add(cable.to);
  }
  return reached.has(end);
}

export function plug(rack: Rack, cable: Cable): Rack {
  const [output, input] = socketsOf(rack, cable);
  const [from, to] = [cable.from, cable.to].map((id) => nameOf(moduleOf(rack, id)));
  if (output.notes !== input.notes) {
    const [gives, takes] = output.notes ? ["notes", "a signal"] : ["a signal", "notes"];
    throw new Error(`${from} gives ${gives}, and ${to}'s ${input.label} takes ${takes}.`);
  }
  if (!isDelayed(rack, cable) && leadsTo(rack, cable.to, cable.from)) {
    throw new Error(
      `${from} cannot feed ${to}: that is a loop with no delay in it, which Web Audio mutes. Put a Delay in the loop.`,
    );
  }
  // A module follows one player, so a second cable of notes takes the place of the first.
  const replaced = (other: Cable) =>
    keyOf(other) === keyOf(cable) || (input.notes && other.to === cable.to && other.input === cable.input);
  const cables = [...rack.cables.filter((other) => !replaced(other)), cable];
  if (cables.length > MAX_CABLES) throw new Error(`A rack holds up to ${MAX_CABLES} cables.`);
  return { ...rack, cables };
}

export function unplug(rack: Rack, key: string): Rack {
  return { ...rack, cables: rack.cables.filter((cable) => keyOf(cable) !== key) };
}

/** The id of a module with a number, or else with the first number that is free. The first of a kind has none. */
export function idFor(rack: Rack, kind: KindName, number = 1): string {
  const id = KINDS[kind].variable + (number > 1 ? number : "");
  return moduleOf(rack, id) ? idFor(rack, kind, number + 1) : id;
}

export function add(rack: Rack, kind: KindName, x: number, y: number, values: Values = {}, number?: number): Rack {
  if (rack.modules.length >= MAX_MODULES) throw new Error(`A rack holds up to ${MAX_MODULES} modules.`);
  const { variable, label } = KINDS[kind];
  if (kind === "output" && moduleOf(rack, variable)) throw new Error(`A rack has one ${label}.`);
  const id = idFor(rack, kind, number);
  const module = { id, kind, x, y, values: { ...initialValues(controlsOf(kindOf({ kind, values }))), ...values } };
  return { ...rack, modules: [...rack.modules, module] };
}

export function remove(rack: Rack, id: string): Rack {
  if (moduleOf(rack, id).kind === "output") throw new Error("The Output stays: without it nothing can be heard.");
  return {
    modules: rack.modules.filter((module) => module.id !== id),
    cables: rack.cables.filter(({ from, to }) => from !== id && to !== id),
  };
}

export function change(rack: Rack, id: string, changes: Partial<Module>): Rack {
  function changed(module: Module): Module {
    const values = { ...module.values, ...changes.values };
    if (values.patch === module.values.patch) return { ...module, ...changes, values };
    // Another patch brings its own controls. The depths of the cables stay.
    const depths = kindOf(module).inputs.flatMap(({ depth }) => (depth ? [[depth.name, values[depth.name]]] : []));
    const own = initialValues(modularControls(values));
    return { ...module, ...changes, values: { ...own, patch: values.patch, ...Object.fromEntries(depths) } };
  }
  return { ...rack, modules: rack.modules.map((module) => (module.id === id ? changed(module) : module)) };
}
