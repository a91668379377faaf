import { refuse } from "@buttertone/core/check";
import { checkEach, type Checks as ChecksIn } from "@buttertone/web-audio/main-thread";
import { isObject, type BaseContext, type ToneAudioNodeOptions } from "tone";
import { checkContext } from "./checks.js";

/** A node's table of options: a check for each, apart from the context. */
export type Checks<T> = ChecksIn<T, BaseContext>;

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
