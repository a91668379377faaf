/** The wave that each oscillator or wavetable module plays. */
import { digest } from "./digest.js";
import type { Graph, PatchNode } from "./graph.js";
import type { Wave } from "./program.js";
import { buildTables, bytesOf, type Spectrum } from "./wavetable.js";

/** Those of a wave such as "sawtooth". They reach 20 kHz from the lowest audible pitch. */
const BASIC_PARTIALS = 1024;
/** Half of what a kernel can hold. Any 256 frames of 1024 partials fit. */
const MAX_MEGABYTES = 128;

/** The amplitude of the nth sine in each of Web Audio's waves. */
const PARTIAL_LEVELS: Record<string, (n: number) => number> = {
  sine: (n) => Number(n === 1),
  sawtooth: (n) => (n % 2 ? 2 : -2) / (Math.PI * n),
  square: (n) => (n % 2 ? 4 : 0) / (Math.PI * n),
  triangle: (n) => (n % 2 ? (n % 4 === 1 ? 8 : -8) : 0) / (Math.PI * n) ** 2,
};

/** Tables are slow to build, and may be large. So each is kept for as long as some program has it. */
const cache = /* @__PURE__ */ new Map<string, WeakRef<Wave>>();

/** The levels of the first partials of one of Web Audio's four waves. */
export function partialsOf(type: string, count = BASIC_PARTIALS): number[] {
  const levels = [];
  for (let n = 1; n <= count; n++) levels.push(PARTIAL_LEVELS[type](n));
  return levels;
}

function spectrumOf({ options: { frames, type, partials } }: PatchNode): Spectrum {
  if (frames) return { frames: frames as number[][], normalised: true, spline: true };
  // A pulse is the difference of two sawtooths.
  if (type === "pulse") return { frames: [partialsOf("sawtooth")], normalised: false, spline: false };
  const given = partials as number[];
  return { frames: [given.length > 0 ? given : partialsOf(String(type))], normalised: true, spline: false };
}

export function waveOf(node: PatchNode): Wave {
  const spectrum = spectrumOf(node);
  const key = digest(spectrum);
  const wave = cache.get(key)?.deref() ?? { key, tables: buildTables(spectrum) };
  for (const [old, reference] of cache) if (!reference.deref()) cache.delete(old);
  cache.set(key, new WeakRef(wave));
  return wave;
}

/** @throws A RangeError if the tables of a patch's `frames` and `partials` would be too large. It builds none. */
export function checkWaves(graph: Graph): void {
  let megabytes = 0;
  for (const node of graph.values()) {
    const option = node.kind === "wavetable" ? "frames" : "partials";
    if (!(node.options[option] as unknown[] | undefined)?.length) continue;
    megabytes += bytesOf(spectrumOf(node)) / 1e6;
    if (megabytes > MAX_MEGABYTES)
      throw new RangeError(
        `The waves of a patch may take ${MAX_MEGABYTES} MB; with ${node.path}.${option} they need ${Math.ceil(megabytes)} MB. Use fewer frames or partials.`,
      );
  }
}
