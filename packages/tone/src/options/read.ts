import { checkEach, type Checks as ChecksIn } from "@buttertone/web-audio/main-thread";
import { isObject, ToneAudioNode, type BaseContext, type ToneAudioNodeOptions } from "tone";
import { isParam, syncedValue } from "../signal/resting.js";
import { checkContext } from "./checks.js";
import { isPlain, overlaid, type Options } from "./nested.js";

/** A node's table of options: a check for each, apart from the context. */
export type Checks<T> = ChecksIn<T, BaseContext>;

/** The class of a node that is being made. */
export interface NodeClass {
  prototype: object;
  getDefaults(): ToneAudioNodeOptions;
  /**
   * The class of ours that it is or extends, from `buttertone` or from `buttertone/tone`. That one gives the defaults:
   * as in Tone, the `getDefaults` of a user's own subclass does not change what our constructor starts from.
   */
  _shipped: NodeClass;
  /** In `buttertone/tone`: a constructor's options without those that a subclass means for itself. */
  _withoutOwn?(given: unknown, check: (name: string, value: unknown) => void): unknown;
}

function without(given: unknown, leaves: (name: string) => boolean): unknown {
  return isPlain(given) ? Object.fromEntries(Object.entries(given).filter(([name]) => !leaves(name))) : given;
}

/** Reads a constructor's arguments, which in Tone's manner are one object or values in order. */
export function readArguments<T>(
  checks: Checks<T>,
  Node: NodeClass,
  args: unknown[],
  inOrder: (keyof T)[],
): T & ToneAudioNodeOptions {
  const [first] = args;
  const defaults: Options = { ...Node._shipped.getDefaults() };
  const all = isObject(first) ? first : Object.fromEntries(inOrder.map((name, i) => [name, args[i]]));
  const context = checkContext((all as Partial<ToneAudioNodeOptions>).context ?? defaults.context);
  const ofSubclass = (name: string) => !(name in checks) && name in Node.getDefaults();
  const given = without(all, ofSubclass);
  const tryOut = (name: string, value: unknown) => name in checks && checks[name as keyof T](name, value, context);
  const checked: Options = checkEach(checks, Node._withoutOwn?.(given, tryOut) ?? given, context);
  return { ...overlaid(defaults, checked), context } as T & ToneAudioNodeOptions;
}

/**
 * Checks the argument of `set`. As in Tone, any other property of the node can be set too, such as one that a subclass
 * adds, and that is done here.
 */
export function readChanges<T>(checks: Checks<T>, node: ToneAudioNode, given: unknown, prefix = ""): Partial<T> {
  const isMember = (name: string) => !(name in checks) && name !== "context" && name in node;
  const changes = checkEach(checks, without(given, isMember), node.context, prefix);
  for (const [name, value] of Object.entries(changes)) {
    // A synced Signal adds its value to the tempo's share, so what `get` has reported for it must change nothing.
    const member: unknown = Reflect.get(node, name);
    if (isParam(member) && member.value === 0 && syncedValue(member) === value) Reflect.deleteProperty(changes, name);
  }
  if (isPlain(given)) ToneAudioNode.prototype.set.call(node, without(given, (name) => !isMember(name)) as Options);
  return changes;
}
