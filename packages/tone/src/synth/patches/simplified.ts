import { clamp } from "@buttertone/core/check";
import { graphOf, upstreamOf, type Options, type Patch } from "@buttertone/core/patch";

/**
 * A patch that sounds the same and is fit to be shown: without the cables of no depth, the modules that then reach
 * nothing and the options that have their defaults, and with each number within its range.
 */
export function simplified(patch: Patch): Patch {
  const cables = Object.entries(patch.cables).filter(([, depth]) => depth !== 0);
  const graph = graphOf({ ...patch, cables: Object.fromEntries(cables) });
  const heard = upstreamOf(graph, ["output", "envelope"]);
  const paths = new Set([...heard].flatMap((name) => graph.get(name)?.cables.map(({ path }) => path) ?? []));

  function optionsOf(name: string): Options {
    const { declarations = {}, options = {} } = graph.get(name) ?? {};
    const entries = Object.entries(declarations).map(([option, declared]) => {
      const value = "min" in declared ? clamp(options[option] as number, declared) : options[option];
      return JSON.stringify(value) === JSON.stringify(declared.default) ? [] : [[option, value]];
    });
    return Object.fromEntries(entries.flat());
  }
  const modules = Object.entries(patch.modules).filter(([name]) => heard.has(name));
  return {
    modules: Object.fromEntries(modules.map(([name, { kind }]) => [name, { kind, ...optionsOf(name) }])),
    cables: Object.fromEntries(cables.filter(([name]) => paths.has(`cables.${name}`))),
    envelope: optionsOf("envelope"),
    output: optionsOf("output"),
  };
}

/**
 * The patch of one of Tone's voices, with each envelope's curve as it was written, and not as the points that Tone made
 * of it.
 *
 * @param options - The voice's. Each envelope has the name there that it has in the patch.
 */
export function withWrittenCurves(patch: Patch, options: Options): Patch {
  for (const [name, envelope] of Object.entries({ ...patch.modules, envelope: patch.envelope })) {
    for (const curve of ["attackCurve", "releaseCurve"])
      if (envelope && Array.isArray(envelope[curve])) envelope[curve] = (options[name] as Options)[curve];
  }
  return structuredClone(patch);
}
