/** What some kinds of module need worked out before the kernel can play them. The rest get their options as they are. */
import { Slope } from "../constants.js";
import type { ChainConfig, FilterConfig } from "../process/config.js";
import { filterOptions } from "../process/filter-parts.js";
import { isFeedback, type PatchNode } from "./graph.js";
import type { Options } from "./patch.js";
import type { Control, StepOption } from "./program.js";
import { waveOf } from "./waves.js";

export interface Surroundings {
  /** Lays out a filter module as a Filter with its options would be. */
  filterOf(options: Options): ChainConfig;
  /** Whether a parameter is at its default, and nothing can move it without a new program. */
  staysAtDefault(parameter: string): boolean;
  /** Whether a source can move as fast as a sound does. */
  isSound(source: string): boolean;
}

export interface Smoothers {
  of(parameter: string): StepOption;
  /** Pairs whose products are the shared parts of a parameter: its own value, and each signal module with its depth. */
  sharedIn(parameter: string): StepOption[];
}

export interface Prepared {
  /** Those of its class that are not simply a declared number, or the index of a declared choice. */
  options?(smoothers: Smoothers): Record<string, StepOption | boolean>;
  /** Where a parameter's control differs from its declaration. */
  controls?: Record<string, Partial<Control>>;
  /** The time in which the jumps of its parameters are smoothed, if it is not the synth's. */
  smoothing?: number;
  /** For a class with a `rightOutput`: whether it leaves that alone. */
  mono?: boolean;
  filter?: FilterConfig;
}

const slopeOf = (curve: unknown) =>
  curve === "linear" ? Slope.Linear : curve === "exponential" ? Slope.Exponential : Slope.Custom;
const pointsOf = (curve: unknown) => (typeof curve === "string" ? [] : (curve as number[]));

function stack(
  { options }: PatchNode,
  { staysAtDefault }: Surroundings,
  own: Record<string, StepOption | boolean>,
): Prepared {
  const mono = options.count === 1 || staysAtDefault("stereoSpread");
  return { mono, options: () => ({ mono, ...own }) };
}

function oscillator(node: PatchNode, surroundings: Surroundings): Prepared {
  const { options, cables } = node;
  const { staysAtDefault, isSound } = surroundings;
  const syncs = !staysAtDefault("syncRatio");
  const feedsBack = cables.some((cable) => isFeedback(node, cable));
  // A sine has room for its sidebands. The partials of the other waves already reach Nyquist.
  const isBright = options.type !== "sine" || (options.partials as number[]).length > 1;
  const isModulated = cables.some(({ parameter, sources }) => parameter === "phase" && sources.some(isSound));
  const oversampling = syncs || (isBright && isModulated) ? 4 : feedsBack ? 2 : 1;
  return stack(node, surroundings, { wave: waveOf(node), isPulse: options.type === "pulse", syncs, oversampling });
}

function wavetable(node: PatchNode, surroundings: Surroundings): Prepared {
  return stack(node, surroundings, { wave: waveOf(node), frameCount: (node.options.frames as unknown[]).length });
}

function envelope({ options: { attackCurve, decayCurve, releaseCurve } }: PatchNode): Prepared {
  const options = {
    attackSlope: slopeOf(attackCurve),
    decaySlope: slopeOf(decayCurve),
    releaseSlope: slopeOf(releaseCurve),
    attackPoints: pointsOf(attackCurve),
    releasePoints: pointsOf(releaseCurve),
    endsNote: false,
  };
  return { options: () => options };
}

function filter({ options, cables }: PatchNode, { filterOf }: Surroundings): Prepared {
  const chain = filterOf(options);
  const [config] = chain.filters;
  const { min, max } = config.limits.Q;
  return {
    filter: config,
    smoothing: options.smoothing as number,
    controls: { Q: { min, max } },
    options: (smoothers) => ({
      ...filterOptions(chain, 0),
      sharesCoefficients: !cables.some(({ parameter = "" }) => ["Q", "gain", "drive", "morph"].includes(parameter)),
      frequencySmoother: smoothers.of("frequency"),
      QSmoother: smoothers.of("Q"),
      levelSmoother: smoothers.of(config.layout.circuit ? "drive" : "gain"),
      detuneSmoothers: smoothers.sharedIn("detune"),
    }),
  };
}

function gain({ options }: PatchNode): Prepared {
  return options.clamped ? { controls: { gain: { min: 0, max: 1 } } } : {};
}

export const PREPARATIONS: Partial<
  Record<PatchNode["kind"], (node: PatchNode, surroundings: Surroundings) => Prepared>
> = { oscillator, wavetable, envelope, filter, gain };
