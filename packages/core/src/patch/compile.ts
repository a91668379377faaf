/** Patch -> Program. It works back from the output, so a module that does not reach that gets no step. */
import { Expression, NoteValue, Smoothing, UNBOUNDED } from "../constants.js";
import { STEPS } from "../generated/layouts.js";
import type { Parameter, Range } from "./declarations.js";
import { digest } from "./digest.js";
import { graphOf, isFeedback, upstreamOf, type Graph, type PatchCable, type PatchNode } from "./graph.js";
import { VELOCITY_TO_GAIN } from "./modules.js";
import type { Patch } from "./patch.js";
import { PREPARATIONS, type Prepared, type Surroundings } from "./preparations.js";
import { ProgramBuilder, type SignalId, type StepKind } from "./program-builder.js";
import { SYNTH_DETUNE, type Control, type Program, type StepOption } from "./program.js";
import { checkWaves } from "./waves.js";

export interface CompileOptions extends Pick<Surroundings, "filterOf"> {
  /** The paths of the values that each note keeps as they were at its start. */
  keptByNotes?: readonly string[];
  /** The paths of the parameters that a Signal may move. It matters only where 0 allows a cheaper program. */
  driven?: readonly string[];
}

/** One signal, or a left and a right. */
type Sound = SignalId[];

const ANY: Range = { min: -UNBOUNDED, max: UNBOUNDED };
/** A sweep of many octaves needs a depth far past any frequency. */
const DEEPEST = 1e12;
/** In cycles a frame. It is far past anything that is heard, and keeps later products finite. */
const HIGHEST_PITCH = 1000;
/** What stands for 0 where a jump is smoothed evenly in ratio. */
const NEARLY_ZERO = 1e-6;
/** The sources that are made for control. A note's own have no kind. */
const SLOW_KINDS = ["envelope", "lfo", "signal", undefined];
const EXPRESSIONS: Record<string, Expression> = {
  velocity: Expression.Velocity,
  pressure: Expression.Pressure,
  timbre: Expression.Timbre,
  random: Expression.Random,
};
/** What a parameter that is read only at some moments gets for a source that glides from one note of a line to the next. */
const LATEST = new Map([
  ["key", NoteValue.LatestKey],
  ["velocity", NoteValue.LatestVelocity],
  ["random", NoteValue.LatestRandom],
]);
/** The kinds whose output is a sound, and not a control. */
const SOUNDING = ["oscillator", "wavetable", "noise", "string", "filter"];
/** The inputs by which a class reads what a note has of its own. */
const NOTE_INPUTS: Record<string, Expression | undefined> = {
  noteCutoff: Expression.Cutoff,
  noteVolume: Expression.Volume,
  notePan: Expression.Pan,
  noteStrength: Expression.Strength,
};

/** @throws A RangeError if the cables form a loop, or the waves need too much memory. */
export function compile(patch: Patch, options: CompileOptions): Program {
  const graph = graphOf(patch);
  upstreamOf(graph, graph.keys());
  checkWaves(graph);
  return new Compiler(graph, options).compile();
}

class Compiler {
  private readonly builder: ProgramBuilder;
  private readonly sounds = new Map<string, Sound>();
  private readonly preparations = new Map<PatchNode, Prepared>();
  private readonly steps = new Map<PatchNode, number>();
  private readonly output: PatchNode;
  /** The modules that move `output.detune`, and so cannot follow it. */
  private readonly detuners: Set<string>;

  constructor(
    private readonly graph: Graph,
    private readonly options: CompileOptions,
  ) {
    this.builder = new ProgramBuilder(options.keptByNotes ?? []);
    this.output = this.nodeOf("output");
    const sources = cablesInto(this.output, "detune").flatMap((cable) => cable.sources);
    this.detuners = upstreamOf(graph, sources);
  }

  compile(): Program {
    const { builder, output, steps } = this;
    const { sound, inputGain } = this.inputOf(output);
    // As a source, the envelope peaks at 1. So the output has a copy of it, whose peak follows the velocity.
    const velocityToGain = builder.value(controlOf("velocityToGain", VELOCITY_TO_GAIN));
    const [envelope] = this.addModule(this.nodeOf("envelope"), "output", { velocityToGain }, { endsNote: 1 });
    this.addModule(output, undefined, { input: sound[0], rightInput: sound.at(-1), inputGain, envelope });

    const firstOf = (kind: string) => [...this.graph.values()].find((node) => node.kind === kind && steps.has(node));
    const withCutoff = firstOf("filter") ?? firstOf("string");
    return builder.finish((withCutoff && steps.get(withCutoff)) ?? -1);
  }

  private nodeOf(name: string): PatchNode {
    const node = this.graph.get(name);
    if (!node) throw new RangeError(`The patch has no module ${JSON.stringify(name)}.`);
    return node;
  }

  private soundOf(source: string): Sound {
    const sound = this.sounds.get(source) ?? this.addSource(source);
    this.sounds.set(source, sound);
    return sound;
  }

  private addSource(name: string): Sound {
    const { builder } = this;
    if (Object.hasOwn(EXPRESSIONS, name)) return [this.expression(EXPRESSIONS[name])];
    if (name === "key") {
      const struck = builder.add("value", {}, { index: NoteValue.Key });
      return [this.addProduct(struck, builder.constant(Math.LOG2E), [this.expression(Expression.Pitch)], ANY)];
    }
    const node = this.nodeOf(name);
    const { sound: input, inputGain } = this.inputOf(node);
    const velocityToGain = name === "envelope" ? builder.constant(0) : undefined;
    // A class that takes one channel is made once for each.
    if (input.length > 1 && !hasInput(node, "rightInput"))
      return input.flatMap((side, i) => this.addModule(node, `${node.path}.${i}`, { input: side, inputGain }));
    const outputs = this.addModule(node, `${node.path}.0`, {
      input: input[0],
      rightInput: input.at(-1),
      inputGain,
      velocityToGain,
    });
    return this.preparationOf(node).mono ? outputs.slice(0, 1) : outputs;
  }

  /** @param name - That by which its state is carried across an edit. */
  private addModule(
    node: PatchNode,
    name: string | undefined,
    inputs: Record<string, SignalId | undefined>,
    options: Record<string, number> = {},
  ): SignalId[] {
    const { builder } = this;
    const prepared = this.preparationOf(node);
    const own = { ...this.optionsOf(node, prepared), ...options };
    const shape = node.kind === "comb" ? this.wiringOf(node) : shapeOf(node);
    const outputs = builder.addStep(
      node.kind as StepKind,
      (input) => inputs[input] ?? this.signalOf(node, input),
      (option) => own[option],
      { name: name && `${node.kind} ${name}`, shape: name && shape, filter: prepared.filter },
    );
    if (!this.steps.has(node)) this.steps.set(node, builder.lastStep);
    if (outputs.length > 0) builder.probe(node.path, "output");
    if (node.kind === "envelope") builder.probe(`${node.path}.progress`, "module");
    if (node.kind === "filter") builder.probe(`${node.path}.cutoff`, "module");
    return outputs;
  }

  private preparationOf(node: PatchNode): Prepared {
    const { filterOf, driven = [] } = this.options;
    const staysAtDefault = (name: string) => {
      const path = `${node.path}.${name}`;
      const usual = (this.builder.defaultMatters[path] = node.declarations[name].default);
      return node.options[name] === usual && cablesInto(node, name).length === 0 && !driven.includes(path);
    };
    const isSound = (source: string) => !SLOW_KINDS.includes(this.graph.get(source)?.kind);
    const surroundings = { filterOf, staysAtDefault, isSound };
    const prepared = this.preparations.get(node) ?? PREPARATIONS[node.kind]?.(node, surroundings) ?? {};
    this.preparations.set(node, prepared);
    return prepared;
  }

  /**
   * Besides its declared options, any class can have a `serial`, how many modules of its kind come before it,
   * and `takesSound`, whether a sound leads to its input.
   */
  private optionsOf(node: PatchNode, prepared: Prepared): Record<string, StepOption> {
    const { builder } = this;
    const of = (name: string, owner = node) => ({ control: builder.control(this.controlOf(owner, name)) });
    const sharedIn = (name: string) => [
      of(name),
      { control: builder.constant(1) },
      ...cablesInto(node, name).flatMap((cable) => {
        const source = this.graph.get(cable.sources[0]);
        if (cable.sources.length > 1 || source?.kind !== "signal") return [];
        return [of("value", source), { control: builder.control(this.depthOf(node, cable)) }];
      }),
    ];
    const declared = Object.entries(node.declarations).map(([name, declaration]) => {
      const value = node.options[name];
      return [name, declaration.is === "choice" ? declaration.choices.indexOf(value as string) : value];
    });
    const worked = Object.entries(prepared.options?.({ of, sharedIn }) ?? {}).map(([name, value]) => [
      name,
      typeof value === "boolean" ? Number(value) : value,
    ]);
    const serial = [...this.graph.values()].filter(({ kind }) => kind === node.kind).indexOf(node);
    const takesSound = this.feedersOf(cablesInto(node, undefined)).some(({ kind }) => SOUNDING.includes(kind));
    return { serial, takesSound: Number(takesSound), ...Object.fromEntries([...declared, ...worked]) };
  }

  /** All that some cables depend on. */
  private feedersOf(cables: PatchCable[]): PatchNode[] {
    const names = upstreamOf(
      this.graph,
      cables.flatMap(({ sources }) => sources),
    );
    return [...names].map((name) => this.nodeOf(name));
  }

  /** A comb would repeat the step that an edit makes in its input or its pitch, so all that it depends on is its shape. */
  private wiringOf(node: PatchNode): string {
    const cables = [...node.cables, ...cablesInto(this.output, "detune")];
    const feeders = this.feedersOf(cables);
    return digest([feeders.map(shapeOf), cables, feeders.map((feeder) => feeder.cables)]);
  }

  /** What a class's input of some name reads. */
  private signalOf(node: PatchNode, input: string): SignalId {
    const expression = NOTE_INPUTS[input];
    if (expression !== undefined) return this.expression(expression);
    if (input === "pitch" || input === "cutoff")
      return this.builder.once(`pitch ${node.path}`, () => this.addTuning(node));
    if (input !== "feedback") return this.parameterOf(node, input);
    const loops = node.cables
      .filter((cable) => isFeedback(node, cable))
      .map((cable) => ({ ...cable, sources: cable.sources.filter((source) => source !== node.name) }));
    return this.addCables(node, this.builder.constant(0), loops, ANY, (source) => this.monoOf(source));
  }

  private expression(expression: Expression): SignalId {
    return this.builder.once(`expression ${expression}`, () => this.builder.add("expression", {}, { expression }));
  }

  /** A filter gets its cutoff in Hz, which the note's `cutoff` moves too. Any other module gets cycles a frame. */
  private addTuning(node: PatchNode): SignalId {
    const { builder, output } = this;
    const follows = !this.detuners.has(node.name);
    const pitch = builder.once(`note's pitch ${follows}`, () =>
      builder.add("pitch", {
        notePitch: this.expression(Expression.Pitch),
        noteDetune: this.expression(Expression.Detune),
        detune: follows ? this.parameterOf(output, "detune") : builder.value(this.controlOf(output, "detune")),
        bend: builder.control({ ...this.controlOf(output, "detune"), path: SYNTH_DETUNE, smoothing: Smoothing.Cents }),
      }),
    );
    const [frequency, detune, keyTracking] = ["frequency", "detune", "keyTracking"].map((name) =>
      this.parameterOf(node, name),
    );
    const limits = this.preparationOf(node).filter?.limits.frequency;
    const shift = limits ? this.expression(Expression.Cutoff) : builder.constant(0);
    const { min = 0, max = HIGHEST_PITCH } = limits ?? {};
    return builder.add(
      "tuning",
      { pitch, frequency, detune, keyTracking, shift },
      { inHz: Number(!!limits), min, max },
    );
  }

  private controlOf(node: PatchNode, name: string): Control {
    const { controls, smoothing } = this.preparationOf(node);
    const control = controlOf(`${node.path}.${name}`, node.declarations[name] as Parameter, smoothing);
    const own = { ...control, ...controls?.[name] };
    if (cablesInto(node, name).length === 0) return own;
    // Cables add to it, so it is then smoothed as their depths are, and only the sum is held to what the module can run.
    return {
      ...own,
      smoothing: Smoothing.Linear,
      min: Math.min(control.min, own.min),
      max: Math.max(control.max, own.max),
    };
  }

  private depthOf(node: PatchNode, { path, parameter }: PatchCable): Control {
    const seconds = parameter ? this.controlOf(node, parameter).seconds : undefined;
    return { path, initial: 0, min: -DEEPEST, max: DEEPEST, smoothing: Smoothing.Linear, seconds };
  }

  private parameterOf(node: PatchNode, name: string): SignalId {
    const { builder } = this;
    const path = `${node.path}.${name}`;
    return builder.once(path, () => {
      const control = this.controlOf(node, name);
      const cables = cablesInto(node, name).filter((cable) => !isFeedback(node, cable));
      const range = { ...control, ...this.preparationOf(node).controls?.[name] };
      const sum = this.addCables(node, builder.value(control), cables, range, (source) => {
        const index = (node.declarations[name] as Parameter).sampled && LATEST.get(source);
        return index
          ? builder.once(`latest ${source}`, () => builder.add("value", {}, { index }))
          : this.monoOf(source);
      });
      if (cables.length > 0) builder.probe(path, "output");
      return sum;
    });
  }

  /** It is stereo if any source is. */
  private inputOf(node: PatchNode): { sound: Sound; inputGain: SignalId } {
    const cables = cablesInto(node, undefined);
    // A class that has an `inputGain` applies the depth of a lone cable itself, which saves a step.
    if (hasInput(node, "inputGain") && cables.length === 1 && cables[0].sources.length === 1)
      return {
        sound: this.soundOf(cables[0].sources[0]),
        inputGain: this.builder.value(this.depthOf(node, cables[0])),
      };
    const isStereo = cables.some(({ sources }) => sources.some((source) => this.soundOf(source).length > 1));
    const sound = (isStereo ? [0, 1] : [0]).map((side) => {
      const sideOf = (source: string) => this.soundOf(source)[side] ?? this.soundOf(source)[0];
      return this.addCables(node, this.builder.constant(0), cables, ANY, sideOf);
    });
    return { sound, inputGain: this.builder.constant(1) };
  }

  private monoOf(source: string): SignalId {
    const { builder } = this;
    const sound = this.soundOf(source);
    if (sound.length === 1) return sound[0];
    const addHalf = (sum: SignalId, side: SignalId) => this.addProduct(sum, builder.constant(0.5), [side], ANY);
    return builder.once(`mono ${source}`, () => sound.reduce(addHalf, builder.constant(0)));
  }

  /** Only the whole sum is clamped to `range`. */
  private addCables(
    node: PatchNode,
    base: SignalId,
    cables: PatchCable[],
    range: Range,
    signalOf: (source: string) => SignalId,
  ): SignalId {
    return cables.reduce((sum, cable, i) => {
      const depth = this.builder.value(this.depthOf(node, cable));
      return this.addProduct(sum, depth, cable.sources.map(signalOf), i === cables.length - 1 ? range : ANY);
    }, base);
  }

  private addProduct(base: SignalId, depth: SignalId, sources: SignalId[], { min, max }: Range): SignalId {
    const one = this.builder.constant(1);
    const [first = one, second = one, third = one] = sources;
    return this.builder.add("cable", { base, depth, first, second, third }, { min, max });
  }
}

function hasInput({ kind }: PatchNode, input: string): boolean {
  return (STEPS[kind as StepKind].inputs as readonly string[]).includes(input);
}

function cablesInto({ cables }: PatchNode, parameter: string | undefined): PatchCable[] {
  return cables.filter((cable) => cable.parameter === parameter);
}

function controlOf(path: string, declared: Parameter, smoothing?: number): Control {
  const { min, max, sampled, smoothedInRatio } = declared;
  return {
    path,
    initial: declared.default,
    min: smoothedInRatio ? Math.max(min, NEARLY_ZERO) : min,
    max,
    smoothing: smoothedInRatio ? Smoothing.Logarithmic : Smoothing.Linear,
    seconds: sampled ? 0 : smoothing,
  };
}

/** Stands for the options whose change means that a module's state cannot simply be copied. */
function shapeOf({ declarations, options }: PatchNode): string {
  const names = Object.keys(declarations).filter(
    (name) => declarations[name].is !== "parameter" && name !== "smoothing",
  );
  return digest(names.map((name) => options[name]));
}
