import { compile, type CompileOptions, type Options, type Patch, type Program } from "@buttertone/core/patch";
import { chainOf, configOf, withCoupling, type Shape } from "@buttertone/web-audio/main-thread";

/** @throws A RangeError if the cables form a loop, or a filter's options do not go together. */
export function programOf(patch: Patch, sampleRate: number, options?: Omit<CompileOptions, "filterOf">): Program {
  function filterOf(given: Options) {
    const shape = given as object as Shape;
    const config = configOf({ ...shape, smoothing: 0 }, sampleRate);
    return chainOf([given.coupled ? withCoupling(config) : config], shape.oversample, sampleRate);
  }
  return compile(patch, { ...options, filterOf });
}
