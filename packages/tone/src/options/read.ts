import { refuse } from "@buttertone/core/check";
import { checkEach, warnOnce, type Checks as ChecksIn } from "@buttertone/web-audio/main-thread";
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

function without(given: unknown, leaves: (name: string, value: unknown) => boolean): unknown {
  return isPlain(given) ? Object.fromEntries(Object.entries(given).filter((entry) => !leaves(...entry))) : given;
}

/**
 * Whether an option that takes one time is given as `{ attack, release }`, as an AutoWah's `follower` is in presets
 * for old versions of Tone. Tone passes over it.
 */
function isOutdated(name: string, value: unknown, usual: () => unknown): boolean {
  const outdated = isPlain(value) && ("attack" in value || "release" in value) && typeof usual() === "number";
  if (outdated) warnOnce(`${name} takes a single time, so its attack and release are ignored.`);
  return outdated;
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
  const given = without(all, (name, value) => ofSubclass(name) || isOutdated(name, value, () => defaults[name]));
  const tryOut = (name: string, value: unknown) => name in checks && checks[name as keyof T](name, value, context);
  const checked: Options = checkEach(checks, Node._withoutOwn?.(given, tryOut) ?? given, context);
  return { ...overlaid(defaults, checked), context } as T & ToneAudioNodeOptions;
}

/**
 * Checks the argument of `set`. What is fixed when a node is made may be repeated, and is dropped. As in Tone, any other
 * property of the node can be set too, such as one that a subclass adds, and that is done here.
 */
export function readChanges<T>(
  checks: Checks<T>,
  node: ToneAudioNode,
  given: unknown,
  prefix = "",
  fixed: string[] = [],
): Partial<T> {
  const isMember = (name: string) => !(name in checks) && name !== "context" && name in node;
  const usual = (name: string): unknown =>
    Reflect.get((Reflect.get(node, "constructor") as object as NodeClass).getDefaults(), name);
  const leaves = (name: string, value: unknown) => isMember(name) || isOutdated(name, value, () => usual(name));
  const changes = checkEach(checks, without(given, leaves), node.context, prefix);
  for (const name of fixed) {
    const [wanted, actual] = [changes, node].map((source) => Reflect.get(source, name) as unknown);
    if (wanted !== undefined && wanted !== actual)
      refuse(prefix + name, wanted, `${actual}, because it cannot change after the node is created`);
    Reflect.deleteProperty(changes, name);
  }
  for (const [name, value] of Object.entries(changes)) {
    // A synced Signal adds its value to the tempo's share, so what `get` has reported for it must change nothing.
    const member: unknown = Reflect.get(node, name);
    if (isParam(member) && member.value === 0 && syncedValue(member) === value) Reflect.deleteProperty(changes, name);
  }
  if (isPlain(given)) ToneAudioNode.prototype.set.call(node, without(given, (name) => !isMember(name)) as Options);
  return changes;
}
