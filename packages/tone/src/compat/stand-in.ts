import { warnOnce } from "@buttertone/web-audio/main-thread";
import { ToneAudioNode } from "tone";
import { isPlain, overlaid, type Options } from "../options/nested.js";
import type { NodeClass } from "../options/read.js";
import { isSubclass } from "../options/seal.js";
import { timeOf, withTime } from "../options/timed.js";
import { isParam } from "../signal/resting.js";
import { definesMember, withoutOwnOptions } from "./own-names.js";

interface AnyClass {
  prototype: object;
  getDefaults(): object;
  [Symbol.hasInstance](value: unknown): boolean;
}

/** Every node of Tone's has these, though they are on no prototype. */
const COMMON = /^(_.*|name|input|output|debug|defaultContext)$/;

/** The accessors that the instances of a class have, by name. */
function accessorsOf({ prototype }: AnyClass): Map<string, PropertyDescriptor> {
  const found = new Map<string, PropertyDescriptor>();
  for (let link = prototype; link; link = Object.getPrototypeOf(link)) {
    for (const [name, member] of Object.entries(Object.getOwnPropertyDescriptors(link)))
      if (member.get && !found.has(name)) found.set(name, member);
  }
  return found;
}

/**
 * One of our accessors, which gives way to a plain property of the app's. In a subclass any assignment has it do so,
 * and else one that it refuses.
 *
 * @param usual - Its default. Ours goes back to that, since a value from the constructor was meant for the app's too.
 */
function yielding(name: string, { get, set }: PropertyDescriptor, usual: unknown): PropertyDescriptor {
  function assign(this: object, value: unknown): void {
    try {
      if (!isSubclass(this.constructor) && set) return set.call(this, value);
      if (usual !== undefined && get?.call(this) !== usual) set?.call(this, usual);
    } catch (error) {
      warnOnce(`${(error as Error).message}. It is kept as a property of your own.`);
    }
    Object.defineProperty(this, name, { value, writable: true, enumerable: true, configurable: true });
  }
  return { get, set: assign, configurable: true };
}

/**
 * Makes the class that `buttertone/tone` exports in place of one of Tone's: our class, with other defaults. A public
 * member that we added gives way if the app uses its name, so our own code reads only members that start with `_$`.
 *
 * Its type is a declared subclass of Tone's class, which it cannot be checked against. Tone's classes have private
 * members, so nothing but a subclass is accepted where an app's own code asks for one of them.
 *
 * @param name - A bundler may rename a class, and apps read `constructor.name`.
 * @param defaults - Those that differ from ours.
 */
export function standIn<Declared>(name: string, Ours: AnyClass, Theirs: AnyClass, defaults: Options = {}): Declared {
  const isA = (value: unknown, { prototype }: AnyClass) =>
    Object.prototype.isPrototypeOf.call(prototype, value as object);
  const adds = (member: string) =>
    !COMMON.test(member) && !(member in Theirs.prototype) && !(member in Theirs.getDefaults());
  let prepared = false;

  class StandIn extends (Ours as AnyClass &
    (new (...args: unknown[]) => { get(): object; set(options: unknown): unknown })) {
    /** The added members that are plain properties, as we made them. */
    readonly #ours = new Map<string, unknown>();

    constructor(...args: unknown[]) {
      super(...args);
      // Not before the first is made: Tone's `getDefaults` starts an audio context.
      for (const [member, accessor] of prepared ? [] : accessorsOf(Ours))
        if (adds(member))
          Object.defineProperty(
            StandIn.prototype,
            member,
            yielding(member, accessor, Reflect.get(StandIn.getDefaults(), member)),
          );
      prepared = true;
      for (const member of Object.keys(this).filter(adds)) {
        this.#ours.set(member, Reflect.get(this, member));
        if (definesMember(new.target as object as NodeClass, member)) Reflect.deleteProperty(this, member);
        else Object.defineProperty(this, member, { writable: true });
      }
    }

    static override getDefaults(): object {
      return overlaid({ ...Ours.getDefaults() }, defaults);
    }

    static get _shipped(): AnyClass {
      return StandIn;
    }

    static _withoutOwn(given: unknown, check: (name: string, value: unknown) => void): unknown {
      return withoutOwnOptions(this as object as NodeClass, adds, given, check);
    }

    /** A part of one of our nodes counts too, such as a synth's `filter`, and so does a part of one of Tone's. */
    static override [Symbol.hasInstance](value: unknown): boolean {
      return this === StandIn ? isA(value, Ours) || value instanceof Theirs : isA(value, this);
    }

    /** An option whose name the app has taken goes to the app's own member, as it would in Tone. */
    override set(options: unknown): unknown {
      const entries = #ours in this && isPlain(options) ? Object.entries(options) : [];
      const taken = entries.filter(([member]) => this.#isTaken(member));
      if (taken.length === 0) return super.set(options);
      super.set(
        withTime(Object.fromEntries(entries.filter((entry) => !taken.includes(entry))), timeOf(options as object)),
      );
      return ToneAudioNode.prototype.set.call(this, Object.fromEntries(taken));
    }

    /** It leaves out our value for such a name, which `set` would hand to the app's member. */
    override get(): object {
      const isHidden = ([member, value]: [string, unknown]) => {
        const own: unknown = this.#isTaken(member) ? Reflect.get(this, member) : value;
        return own !== value && !isParam(own) && !(own instanceof ToneAudioNode);
      };
      return Object.fromEntries(Object.entries(super.get()).filter((entry) => !(#ours in this && isHidden(entry))));
    }

    #isTaken(member: string): boolean {
      const isReplaced = Object.hasOwn(this, member)
        ? Reflect.get(this, member) !== this.#ours.get(member)
        : definesMember(this.constructor as object as NodeClass, member);
      return isReplaced && adds(member);
    }
  }
  return Object.defineProperty(StandIn, "name", { value: name }) as Declared;
}
