/** A patch as nodes, and the cables that lead into each. */
import { parseCable, type Cable } from "./cable.js";
import type { Declaration } from "./declarations.js";
import { ENVELOPE, MODULES, OUTPUT, type ModuleKind } from "./modules.js";
import type { Options, Patch } from "./patch.js";

export interface PatchCable extends Cable {
  /** That of its depth. */
  path: string;
}

/** A module, or the patch's own `envelope` or `output`. */
export interface PatchNode {
  name: string;
  /** That of its options. */
  path: string;
  kind: ModuleKind | "output";
  declarations: Record<string, Declaration>;
  /** With the defaults of those that were left out. */
  options: Options;
  cables: PatchCable[];
}

export type Graph = Map<string, PatchNode>;

export function graphOf({ modules, cables, envelope, output }: Patch): Graph {
  const graph: Graph = new Map();
  function add(
    name: string,
    path: string,
    kind: PatchNode["kind"],
    declarations: PatchNode["declarations"],
    given?: Options,
  ) {
    const entries = Object.entries(declarations).map(([option, declared]) => [
      option,
      given?.[option] ?? declared.default,
    ]);
    graph.set(name, { name, path, kind, declarations, options: Object.fromEntries(entries), cables: [] });
  }
  for (const [name, module] of Object.entries(modules))
    add(name, `modules.${name}`, module.kind, MODULES[module.kind].options, module);
  add("envelope", "envelope", "envelope", ENVELOPE, envelope);
  add("output", "output", "output", OUTPUT, output);
  for (const name of Object.keys(cables)) {
    const cable = parseCable(name);
    if (cable) graph.get(cable.target)?.cables.push({ ...cable, path: `cables.${name}` });
  }
  return graph;
}

/** Whether a cable leads from an oscillator into its own phase, which is the one loop that is allowed. */
export function isFeedback({ kind, name }: PatchNode, { sources, parameter }: Cable): boolean {
  return kind === "oscillator" && parameter === "phase" && sources.filter((source) => source === name).length === 1;
}

/**
 * The names of all that some sources depend on, with their own.
 *
 * @throws A RangeError with the path of any loop among them.
 */
export function upstreamOf(graph: Graph, sources: Iterable<string>): Set<string> {
  const found = new Set<string>();
  function visit(name: string, path: string[]): void {
    if (path.includes(name)) {
      const loop = [name, ...path.slice(0, path.indexOf(name) + 1)].join(" -> ");
      throw new RangeError(`cables must not form a loop, except from an oscillator into its own phase; got ${loop}`);
    }
    const node = graph.get(name);
    if (found.has(name) || !node) return;
    for (const cable of node.cables) {
      for (const source of cable.sources)
        if (source !== name || !isFeedback(node, cable)) visit(source, [name, ...path]);
    }
    found.add(name);
  }
  for (const source of sources) visit(source, []);
  return found;
}
