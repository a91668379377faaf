import { inEffect, nest } from "../controls/controls.js";
import { voiceHas } from "../controls/voices.js";
import { STEPS } from "./modules.js";
import { kindOf, type Module } from "./rack.js";

/** Whether a control is an option of the module's node as it is. */
export function isOption({ kind, values }: Module, name: string): boolean {
  return kind === "polySynth" ? voiceHas(values, name) : name !== "tempo";
}

/** What a module's node is made with. `brief` gives what its controls show: the values in effect, and none that is idle. */
export function optionsOf(module: Module, brief = false): Record<string, unknown> {
  const { controls, fixed } = kindOf(module);
  const own = controls.filter(
    ({ name, applies }) => isOption(module, name) && !(brief && applies?.(module.values) === false),
  );
  const values = brief ? inEffect(controls, module.values) : module.values;
  return { ...nest(Object.fromEntries(own.map(({ name }) => [name, values[name]]))), ...fixed };
}

export function stepsOf({ values }: Module): (string | null)[] {
  return STEPS.map(({ name }) => (values[name] === "rest" ? null : String(values[name])));
}

/** The members on the way from a node to a socket. */
export function pathOf(socket: string): string[] {
  return socket === "in" || socket === "out" ? [] : socket.split(".");
}
