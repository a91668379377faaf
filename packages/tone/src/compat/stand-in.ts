import { merged, type Options } from "../options/nested.js";

interface NodeClass {
  prototype: object;
  getDefaults(): object;
}

/**
 * Makes the class that `buttertone/tone` exports in place of one of Tone's: our class, with other defaults.
 *
 * Its type is a declared subclass of Tone's class, which it cannot be checked against. Tone's classes have private
 * members, so nothing but a subclass is accepted where an app's own code asks for one of them.
 *
 * @param name - A bundler may rename a class, and apps read `constructor.name`.
 * @param defaults - Those that differ from ours.
 */
export function standIn<Declared>(name: string, Ours: NodeClass, Theirs: NodeClass, defaults: Options = {}): Declared {
  const isA = (value: unknown, { prototype }: NodeClass) =>
    Object.prototype.isPrototypeOf.call(prototype, value as object);

  class StandIn extends (Ours as NodeClass & (new () => object)) {
    static override getDefaults(): object {
      return merged({ ...Ours.getDefaults() }, defaults);
    }

    static get _shipped(): NodeClass {
      return StandIn;
    }

    /** A part of one of our nodes counts too, such as a synth's `filter`, and so does a part of one of Tone's. */
    static override [Symbol.hasInstance](value: unknown): boolean {
      return this === StandIn ? isA(value, Ours) || isA(value, Theirs) : isA(value, this);
    }
  }
  return Object.defineProperty(StandIn, "name", { value: name }) as Declared;
}
