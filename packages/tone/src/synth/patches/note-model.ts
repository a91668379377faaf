import { clamp } from "@buttertone/core/check";
import type { NoteControl } from "@buttertone/core/notes";
import { MIDDLE_C, SYNTH_DETUNE, type Graph, type Parameter, type PatchNode } from "@buttertone/core/patch";
import { envelopeAt, lengthOf, type EnvelopeShape, type Gate } from "./envelope-course.js";
import { keyOf } from "./tracking.js";

/** A string falls by about this much before the audio thread ends it. */
const DECAY_DECIBELS = 104;

/** One note at one time. */
export interface NoteMoment {
  time: number;
  velocity: number;
  gate: Gate;
  control(name: NoteControl): number;
}

/** A C4 at full velocity, whose envelopes have not started. */
export const AT_REST: NoteMoment = {
  time: 0,
  velocity: 1,
  gate: { start: 1, released: Infinity },
  control: (name) => (name === "frequency" ? MIDDLE_C : 0),
};

/**
 * What a patch makes of a note, as far as that can be worked out without playing it. It follows the note's own sources,
 * envelopes, signals and gains, and takes any source that oscillates or is random for 0.
 */
export class NoteModel {
  private readonly sources = new Map<string, number>();

  /** @param valueOf - Gives a parameter or a depth by its path. */
  constructor(
    private readonly graph: Graph,
    private readonly valueOf: (path: string) => number,
    private readonly note: NoteMoment,
  ) {}

  /** In Hz, with the note's own glide and detune. */
  get frequency(): number {
    return this.note.control("frequency") * 2 ** (this.note.control("detune") / 1200);
  }

  get level(): number {
    const { time, gate, velocity } = this.note;
    const share = this.valueOf("velocityToGain");
    const ringing = this.endingStrings().map((string) => {
      const periods = this.pitchOf(string) * Math.max(time - gate.start, 0);
      const damped = clamp((time - gate.released) / this.parameter(string, "release") || 0, { min: 0, max: 1 });
      return this.parameter(string, "resonance") ** periods * (1 - damped);
    });
    const left = ringing.length > 0 ? Math.max(...ringing) : 1;
    return Math.abs(this.source("envelope") * (1 - share + share * velocity)) * left;
  }

  /** Returns the function that tells for how many seconds the note sounds, if its key is held for so many. */
  lifetime(): (held: number) => number {
    const envelope = this.shapeOf(this.nodeOf("envelope"));
    const strings = this.endingStrings().map((string) => {
      const [burst, resonance, release] = ["attackNoise", "resonance", "release"].map((name) =>
        this.parameter(string, name),
      );
      const periods = burst + DECAY_DECIBELS / (20 * Math.log10(1 / resonance));
      return { rings: periods / this.pitchOf(string), release };
    });
    if (strings.length === 0) return (held) => lengthOf(envelope, held);
    return (held) =>
      Math.min(
        lengthOf(envelope, held),
        Math.max(...strings.map(({ rings, release }) => Math.min(rings, held + release))),
      );
  }

  /** In Hz, of a filter, or of a string's `dampening`. */
  cutoffOf(node: PatchNode): number {
    const hz = node.kind === "string" ? this.parameter(node, "dampening") : this.pitchOf(node);
    return hz * 2 ** (this.note.control("cutoff") / 1200);
  }

  /** With its cables. */
  parameter(node: PatchNode, name: string): number {
    return clamp(this.valueOf(`${node.path}.${name}`) + this.sumInto(node, name), node.declarations[name] as Parameter);
  }

  /** As a Reading has them of the newest note. */
  values(): Record<string, number> {
    const values: Record<string, number> = {};
    for (const node of this.graph.values()) {
      const { name, path, kind, cables } = node;
      for (const { parameter } of cables)
        if (parameter) values[`${path}.${parameter}`] = this.parameter(node, parameter);
      if (kind !== "output") values[path] = this.source(name);
      if (kind === "filter") values[`${path}.cutoff`] = this.cutoffOf(node);
      if (kind === "envelope") values[`${path}.progress`] = this.envelopeOf(node).progress;
    }
    return values;
  }

  private nodeOf(name: string): PatchNode {
    return this.graph.get(name) as PatchNode;
  }

  private endingStrings(): PatchNode[] {
    return [...this.graph.values()].filter(({ options }) => options.endsNote);
  }

  private pitchOf(node: PatchNode): number {
    const cents = this.parameter(this.nodeOf("output"), "detune") + this.valueOf(SYNTH_DETUNE);
    const tracking = this.parameter(node, "keyTracking") * (keyOf(this.frequency) + cents / 1200);
    return this.parameter(node, "frequency") * 2 ** (tracking + this.parameter(node, "detune") / 1200);
  }

  private sumInto({ cables }: PatchNode, name: string | undefined): number {
    let sum = 0;
    for (const { parameter, path, sources } of cables)
      if (parameter === name) sum += sources.reduce((product, each) => product * this.source(each), this.valueOf(path));
    return sum;
  }

  private source(name: string): number {
    const { note, sources } = this;
    if (name === "velocity") return note.velocity;
    if (name === "key") return keyOf(note.control("frequency"));
    if (name === "pressure" || name === "timbre") return note.control(name);
    const node = this.graph.get(name);
    const value = sources.get(name) ?? (node ? this.outputOf(node) : 0);
    sources.set(name, value);
    return value;
  }

  private outputOf(node: PatchNode): number {
    if (node.kind === "signal") return this.parameter(node, "value");
    if (node.kind === "gain") return this.sumInto(node, undefined) * this.parameter(node, "gain");
    if (node.kind !== "envelope") return 0;
    const share = "velocityToGain" in node.declarations ? this.parameter(node, "velocityToGain") : 0;
    const value = this.envelopeOf(node).value * (1 - share + share * this.note.velocity);
    return value && Math.abs(value) ** this.parameter(node, "exponent");
  }

  private envelopeOf(node: PatchNode): ReturnType<typeof envelopeAt> {
    return envelopeAt(this.shapeOf(node), this.note.gate, this.note.time);
  }

  private shapeOf(node: PatchNode): EnvelopeShape {
    const scale = 2 ** -this.parameter(node, "speed");
    const [delay, attack, decay, release] = ["delay", "attack", "decay", "release"].map(
      (name) => scale * this.parameter(node, name),
    );
    const sustain = this.parameter(node, "sustain");
    return { ...(node.options as object as EnvelopeShape), delay, attack, decay, sustain, release };
  }
}
