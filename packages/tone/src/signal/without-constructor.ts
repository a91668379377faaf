import { ToneAudioNode } from "tone";

/**
 * One of Tone's node classes, with the constructor of another in place of its own. A subclass is an instance of it and
 * has its methods, but starts none of its audio nodes.
 */
export function withoutConstructor<Class extends { prototype: ToneAudioNode }>(
  Original: Class,
  Instead: abstract new (options: never) => ToneAudioNode = ToneAudioNode,
): Class {
  function Base(options: object): object {
    return Reflect.construct(Instead, [options], new.target);
  }
  Base.prototype = Original.prototype;
  return Object.setPrototypeOf(Base, Original) as Class;
}
