/** What a voice is, and its compiler. It is not published as an entry point. */
export { MAX_CURVE_POINTS, MAX_PARTIALS, MIDDLE_C, UNBOUNDED } from "../constants.js";
export { MAX_SOURCES, nameOf, parseCable, type Cable } from "./cable.js";
export type { Choice, Data, Declaration, Fixed, Parameter, Quantity, Range, Unit } from "./declarations.js";
export { ENVELOPE, MODULES, OUTPUT, VELOCITY_TO_GAIN, type ModuleDeclaration, type ModuleKind } from "./modules.js";
export { MAX_CABLES, MAX_FRAMES, MAX_MODULES, NOTE_SOURCES, type Options, type Patch } from "./patch.js";
export { compile, type CompileOptions } from "./compile.js";
export { graphOf, upstreamOf, type Graph, type PatchNode } from "./graph.js";
export { KnownWaves } from "./known-waves.js";
export { SYNTH_DETUNE, type Program } from "./program.js";
export { valuesOf } from "./values.js";
export { partialsOf } from "./waves.js";
