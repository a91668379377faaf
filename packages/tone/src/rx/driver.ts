import { givenOptions } from "@buttertone/core/check";
import { isObject, ToneAudioNode } from "tone";
import { memberFor } from "../describe/paths.js";
import { mendTone } from "../mends/index.js";
import { isPlain, type Options } from "../options/nested.js";
import { takesTime } from "../options/seal.js";
import { withTime } from "../options/timed.js";
import { isParam, syncedValue } from "../signal/resting.js";
import type { ModularSynth } from "../synth/index.js";
import { LIVE_LEAD_SECONDS, Ramps, type AnyParam, type Moment } from "./ramps.js";

export function checkFree(param: AnyParam, name = "the target"): void {
  if (!param.overridden) return;
  throw new Error(
    `modulate cannot move ${name}: an LFO, envelope or signal is connected to it and overrides its value. ` +
      "To stack modulators on a frequency, keep one on frequency and put the other on detune.",
  );
}

/** Applies the values of one stream to a parameter, or its partial options to a node. */
export class Driver {
  private readonly ramps = new Map<AnyParam, Ramps>();

  constructor(
    private readonly glide: number,
    private readonly onError: (error: unknown) => void,
  ) {}

  move(param: AnyParam, value: unknown, moment: Moment): void {
    checkFree(param);
    const ramps = this.ramps.get(param) ?? new Ramps(param, this.glide);
    this.ramps.set(param, ramps);
    ramps.moveTo(value, moment);
  }

  /** Signals glide; the other options go first, through the node's `set`, so that a bad one changes nothing. */
  set(node: ToneAudioNode, options: unknown, moment: Moment): void {
    const moves = new Map<AnyParam, unknown>();
    const rest = takeSignals(node, options, moves);
    if (Object.keys(rest).length > 0) this.setAt(node, rest, moment.time);
    moves.forEach((value, param) => this.move(param, value, moment));
  }

  /** Tone's own nodes cannot schedule a `set`, so for them it waits until Tone's `now()` has reached the time. */
  private setAt(node: ToneAudioNode, options: object, time: number): void {
    const timed = withTime(options, time);
    if (takesTime(node) || time <= node.now() + LIVE_LEAD_SECONDS) return void node.set(timed);
    mendTone(node.context);
    node.context.setTimeout(() => {
      try {
        if (!node.disposed) node.set(timed);
      } catch (error) {
        this.onError(error);
      }
    }, time - node.now());
  }
}

/** Whether some options are all that a node's `get` returns. */
function isPreset(node: ToneAudioNode, options: unknown): boolean {
  return Object.keys(node.get()).every((name) => name in (options as object));
}

/** Our ModularSynth, which this entry point does not import. */
const hasPatch = (node: object): node is ModularSynth => "_$signalAt" in node;

/** Whether some options are those of a module that takes the place of one of another kind, and so of its Signals. */
function changesKind(synth: ModularSynth, name: string, { kind }: Options): boolean {
  return typeof kind === "string" && kind !== synth.modules[name]?.kind;
}

/**
 * Moves the options that are Signals or Params, at any depth, into `moves`, and returns the others.
 *
 * @param path - For a part of a ModularSynth's patch: the start of its options' paths.
 * @param whole - The options that it is a part of.
 */
function takeSignals(
  node: ToneAudioNode,
  options: unknown,
  moves: Map<AnyParam, unknown>,
  path = "",
  whole = options,
): Options {
  const rest = new Map<string, unknown>();
  const keep = (name: string, inner: Options) => Object.keys(inner).length > 0 && rest.set(name, inner);
  for (const [name, value] of givenOptions(options, undefined, "each value for a node")) {
    const inPatch = hasPatch(node) && !["volume", "detune"].includes(path + name);
    const member = inPatch ? typeof value === "number" && node._$signalAt(path + name, value) : memberFor(node, name);
    // An EQ crossfades its preamp together with its bands.
    const goesWithBands = name === "preamp" && isObject(options) && "bands" in options;
    if (isParam(member) && !goesWithBands) {
      // A preset has a value even for a Signal that something else drives, and should still load.
      if ((member.overridden || syncedValue(member) !== undefined) && (value === 0 || isPreset(node, whole))) continue;
      checkFree(member, path + name);
      // A preset may kill a level, which a stream of plain numbers may not.
      const killed = member.units === "decibels" && (value === -Infinity || value === null);
      moves.set(member, killed ? -Number.MAX_VALUE : value);
    } else if (member instanceof ToneAudioNode && isObject(value)) {
      keep(name, takeSignals(member, value, moves));
    } else if (inPatch && isPlain(value) && !changesKind(node, name, value)) {
      keep(name, takeSignals(node, value, moves, `${path}${name}.`, whole));
    } else {
      rest.set(name, value);
    }
  }
  return Object.fromEntries(rest);
}
