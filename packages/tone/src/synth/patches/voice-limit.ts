/**
 * How many notes of a patch can sound at once. All nodes share one audio thread and all synths one memory, so a synth
 * that took too much of either would silence the others.
 */
import { countSections } from "@buttertone/core/design";
import { graphOf, type Patch, type PatchNode, type Program } from "@buttertone/core/patch";

type Step = Program["steps"][number];

/** Microseconds for a block of 128 frames at 48 kHz, which lasts 2667. */
const TIME_BUDGET = 1800;
/** A kernel has 256 MB. Half of that may be waves, and while a patch changes, the voices are there twice. */
const KILOBYTE_BUDGET = 64_000;
/** The engine makes room for twice the polyphony, and for this many more voices, which are fading out. */
const SPARE_VOICES = 16;

/** The microseconds that a step takes for one voice while its parameters move, on the machine of docs/performance.md. */
function workOfStep({ filter }: Step, node: PatchNode | undefined): number {
  if (!node) return 0.06;
  const { kind, name, options, cables } = node;
  const leadsTo = (...parameters: string[]) => cables.some(({ parameter = "" }) => parameters.includes(parameter));
  const count = Number(options.count);
  if (kind === "oscillator" && (options.syncRatio !== 1 || leadsTo("syncRatio"))) return 3.3 * count;
  if (kind === "oscillator") return (cables.some(({ sources }) => sources.includes(name)) ? 1.5 : 0.25) * count;
  if (kind === "wavetable") return 0.4 * count;
  if (kind === "string" || kind === "comb") return 4;
  if (kind === "shaper") return 1.6;
  if (!filter) return 0.25;
  const { circuit } = filter.layout;
  const factor = parseInt(String(options.oversample)) || (circuit?.oversampling ?? 1);
  const coefficients = leadsTo("Q", "gain", "drive", "morph") ? 0.3 : 0;
  return circuit ? factor + coefficients : (0.1 * factor + coefficients) * countSections(filter.layout);
}

/** The module that each step plays. A module after a stereo one has two steps, and a cable's step has no module. */
function nodesOf(patch: Patch, { steps }: Program): (PatchNode | undefined)[] {
  const nodes = new Map([...graphOf(patch).values()].map((node) => [`${node.kind} ${node.path}`, node]));
  return steps.map(({ name = "" }) => nodes.get(name.replace(/\.\d$/, "")));
}

export function workOf(patch: Patch, program: Program): number {
  return nodesOf(patch, program).reduce((sum, node, i) => sum + workOfStep(program.steps[i], node), 0);
}

function kilobytesOf(patch: Patch, program: Program, sampleRate: number): number {
  const delayLine = 21 * Math.ceil(sampleRate / 48000);
  const sizeOf = ({ filter }: Step, node: PatchNode | undefined) =>
    node?.kind === "string" || node?.kind === "comb"
      ? delayLine
      : 0.3 * (1 + (filter ? countSections(filter.layout) : 0));
  return nodesOf(patch, program).reduce((sum, node, i) => sum + sizeOf(program.steps[i], node), 0);
}

/**
 * @param isOffline - An offline render can take all the time that it needs.
 * @throws A RangeError if not even one note could be played.
 */
export function voiceLimit(patch: Patch, program: Program, sampleRate: number, isOffline: boolean): number {
  const byTime = isOffline ? Infinity : (TIME_BUDGET * 48000) / sampleRate / workOf(patch, program);
  const byMemory = (KILOBYTE_BUDGET / kilobytesOf(patch, program, sampleRate) - SPARE_VOICES) / 2;
  if (byTime < 1)
    throw new RangeError("One note of this patch is too much to play live. Use a lower count in its oscillators.");
  if (byMemory < 1) throw new RangeError("One note of this patch needs too much memory. Use fewer combs and strings.");
  return Math.floor(Math.min(byTime, byMemory));
}
