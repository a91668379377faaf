/** An app that was written for Tone may use a name for itself that is one of our added options or members. */
import { isPlain } from "../options/nested.js";
import type { NodeClass } from "../options/read.js";
import { isSubclass } from "../options/seal.js";

/** Whether a user's subclass has a method or accessor of a name. */
export function definesMember(Node: NodeClass, name: string): boolean {
  const shipped = Node._shipped.prototype;
  for (let link = Node.prototype; link && link !== shipped; link = Object.getPrototypeOf(link))
    if (Object.hasOwn(link, name)) return true;
  return false;
}

/**
 * A subclass's options without those that it must mean for itself, though they have the name of one that we added: it
 * has a member or a default of its own for them, or they have a value that ours would refuse.
 */
export function withoutOwnOptions(
  Node: NodeClass,
  adds: (name: string) => boolean,
  given: unknown,
  check: (name: string, value: unknown) => void,
): unknown {
  if (!isSubclass(Node) || !isPlain(given)) return given;
  const [own, ours] = [Node, Node._shipped].map((Class) => Class.getDefaults());
  const isOwn = ([name, value]: [string, unknown]) => {
    if (!adds(name)) return false;
    try {
      check(name, value);
    } catch {
      return true;
    }
    return definesMember(Node, name) || Reflect.get(own, name) !== Reflect.get(ours, name);
  };
  return Object.fromEntries(Object.entries(given).filter((entry) => !isOwn(entry)));
}
