import { graphOf } from "./graph.js";
import { VELOCITY_TO_GAIN } from "./modules.js";
import type { Patch } from "./patch.js";

/** Every parameter and every cable's depth, by its path in the patch. These can change without a new program. */
export function valuesOf(patch: Patch): Record<string, number> {
  const values: Record<string, number> = { velocityToGain: patch.velocityToGain ?? VELOCITY_TO_GAIN.default };
  for (const { path, declarations, options } of graphOf(patch).values()) {
    for (const [name, { is }] of Object.entries(declarations))
      if (is === "parameter") values[`${path}.${name}`] = options[name] as number;
  }
  for (const [name, depth] of Object.entries(patch.cables)) values[`cables.${name}`] = depth;
  return values;
}
