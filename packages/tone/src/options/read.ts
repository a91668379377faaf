import { checkOptions, refuse } from "@buttertone/core/internal";
import { isObject, type BaseContext, type ToneAudioNodeOptions } from "tone";
import { checkContext, type Check } from "./checks.js";

/** A node's table of options: a check for each, apart from the context. */
export type Checks<T> = { [Name in keyof T]: Check<T[Name]> };

/** Checks those of a table's options that are given. An unknown one is refused. */
export function checkEach<T>(checks: Checks<T>, given: unknown, context: BaseContext, prefix = ""): Partial<T> {
  const options = checkOptions(given as object, [...Object.keys(checks), "context"], prefix.slice(0, -1) || undefined);
  const checked = Object.entries(options)
    .filter(([name]) => name !== "context")
    .map(([name, value]) => [name, checks[name as keyof T](prefix + name, value, context)]);
  return Object.fromEntries(checked) as Partial<T>;
}

/** Reads a constructor's arguments, which in Tone's manner are one object or values in order. */
export function readArguments<T>(
  checks: Checks<T>,
  defaults: ToneAudioNodeOptions,
  args: unknown[],
  inOrder: (keyof T)[],
): T & ToneAudioNodeOptions {
  const [first] = args;
  const given = isObject(first) ? first : Object.fromEntries(inOrder.map((name, i) => [name, args[i]]));
  const context = checkContext((given as Partial<ToneAudioNodeOptions>).context ?? defaults.context);
  return { ...defaults, ...checkEach(checks, given, context), context } as T & ToneAudioNodeOptions;
}

/** Checks the argument of `set`. What is fixed when a node is made may be repeated, and is dropped. */
export function readChanges<T>(checks: Checks<T>, node: ToneAudioNodeOptions, given: unknown, prefix = ""): Partial<T> {
  const changes = checkEach(checks, given, node.context, prefix);
  for (const name of ["channels", "size"]) {
    const [wanted, actual] = [changes, node].map((source) => Reflect.get(source, name) as unknown);
    if (wanted !== undefined && wanted !== actual)
      refuse(prefix + name, wanted, `${actual}, as when the node was made`);
    Reflect.deleteProperty(changes, name);
  }
  return changes;
}
