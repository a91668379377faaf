import type { ModuleKind } from "./modules.js";

/** A module's options, as `MODULES` declares them. One that is left out has its default. */
export type Options = Record<string, unknown>;

/**
 * A voice, as plain data that has been checked. Every parameter is a number in its own unit, and every curve is
 * `"linear"`, `"exponential"` or its points, so Tone's notation has been read by now.
 */
export interface Patch {
  modules: Record<string, Options & { kind: ModuleKind }>;
  /** Each cable's depth, by its name as `nameOf` writes it. */
  cables: Record<string, number>;
  /** The options of the envelope module that ends the note. */
  envelope?: Options;
  /** As `OUTPUT` declares them. */
  output?: Options;
  velocityToGain?: number;
}

/** The sources that need no module. `envelope` is one more. */
export const NOTE_SOURCES = ["velocity", "pressure", "timbre", "key", "random"] as const;

export const MAX_MODULES = 64;
export const MAX_CABLES = 256;
export const MAX_FRAMES = 256;
