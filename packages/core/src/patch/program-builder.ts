import { MAX_KEPT, NoteValue, Smoothing } from "../constants.js";
import { STEPS } from "../generated/layouts.js";
import { digest } from "./digest.js";
import type { Control, Probe, Program, Step, StepOption } from "./program.js";

export type StepKind = keyof typeof STEPS;

/** While a program is built: a control's index, or the complement of the index of a step's output. */
export type SignalId = number;

/** Those whose outputs follow from their inputs and the note alone. */
const MEMORYLESS: StepKind[] = ["cable", "expression", "gain", "pitch", "signal", "tuning", "value"];

type Named<Value> = (name: string) => Value;

/** Collects a program's controls and steps, and then gives each output a buffer. */
export class ProgramBuilder {
  readonly defaultMatters: Program["defaultMatters"] = {};
  private readonly controls: Control[] = [];
  private readonly kept: Control[] = [];
  private readonly steps: Step[] = [];
  private readonly probes: Probe[] = [];
  private readonly made = new Map<string, SignalId>();
  private readonly passive = new Set<Step | SignalId>();
  /** The steps that may write their output over their first input. */
  private readonly inPlace = new Set<Step>();
  private outputCount = 0;

  constructor(private readonly keptByNotes: readonly string[]) {}

  /** The index of the step that was added last. */
  get lastStep(): number {
    return this.steps.length - 1;
  }

  /** Makes a signal the first time that its name is asked for. */
  once(name: string, make: () => SignalId): SignalId {
    const signal = this.made.get(name) ?? make();
    this.made.set(name, signal);
    return signal;
  }

  constant(value: number): SignalId {
    const control = { initial: value, min: value, max: value, smoothing: Smoothing.Linear };
    return this.once(`constant ${value}`, () => this.controls.push(control) - 1);
  }

  control(control: Control): SignalId {
    return this.once(`control ${control.path}`, () => this.controls.push(control) - 1);
  }

  /** The control, or each note's own copy if notes keep it. */
  value(control: Control): SignalId {
    const { path = "" } = control;
    if (!this.keptByNotes.includes(path)) return this.control(control);
    return this.once(`kept ${path}`, () => {
      if (this.kept.push(control) > MAX_KEPT) throw new RangeError(`A note can keep at most ${MAX_KEPT} values.`);
      return this.add("value", {}, { index: NoteValue.FirstKept + this.kept.length - 1 });
    });
  }

  /** Adds a step of at most one output, and returns that. */
  add(kind: StepKind, inputs: Record<string, SignalId>, options: Record<string, number> = {}): SignalId {
    return this.addStep(
      kind,
      (name) => inputs[name],
      (name) => options[name],
    )[0];
  }

  /** Adds a step after all that its inputs need, and returns its outputs. */
  addStep(kind: StepKind, inputOf: Named<SignalId>, optionOf: Named<StepOption>, more?: Partial<Step>): SignalId[] {
    const layout: { kind: number } & Record<"inputs" | "outputs" | "options", readonly string[]> = STEPS[kind];
    const [inputs, options] = [layout.inputs.map(inputOf), layout.options.map(optionOf)];
    const outputs = layout.outputs.map(() => ~this.outputCount++);
    const step = { kind: layout.kind, inputs, outputs, options, ...more };
    this.steps.push(step);
    if (MEMORYLESS.includes(kind) && inputs.every((input) => input >= 0 || this.passive.has(input)))
      for (const part of [step, ...outputs]) this.passive.add(part);
    if (layout.inputs.includes("inputGain")) this.inPlace.add(step);
    return outputs;
  }

  /** Lets the step that was added last be read under a path. */
  probe(path: string, of: Probe["of"]): void {
    if (!this.probes.some((probe) => probe.path === path)) this.probes.push({ path, step: this.lastStep, of });
  }

  finish(cutoffStep: number): Program {
    const { controls, kept, passive } = this;
    const first = this.steps.filter((step) => passive.has(step));
    const ordered = [...first, ...this.steps.filter((step) => !passive.has(step))];
    const placeOf = (step: number) => ordered.indexOf(this.steps[step]);
    const numberOf = (signal: SignalId) => (signal < 0 ? controls.length + ~signal : signal);
    const program = {
      controls,
      kept,
      buffers: this.buffersFor(ordered),
      steps: ordered.map((step) => ({
        ...step,
        inputs: step.inputs.map(numberOf),
        outputs: step.outputs.map(numberOf),
      })),
      passiveSteps: first.length,
      probes: this.probes.map((probe) => ({ ...probe, step: placeOf(probe.step) })),
      cutoffStep: placeOf(cutoffStep),
      defaultMatters: this.defaultMatters,
    };
    return { key: digest(program, (name, value) => (name === "tables" ? undefined : value)), ...program };
  }

  /** A buffer is used again once the last step that reads it has run, so that few are in the processor's cache. */
  private buffersFor(steps: Step[]): number[] {
    const lastReader = new Map(steps.flatMap((step) => step.inputs.map((signal) => [signal, step])));
    const buffers = Array<number>(this.outputCount);
    const free: number[] = [];
    let count = 0;
    for (const step of steps) {
      const { inputs, outputs } = step;
      const done = new Set(
        [...inputs, ...outputs].filter((signal) => signal < 0 && (lastReader.get(signal) ?? step) === step),
      );
      const overwrites = this.inPlace.has(step) && inputs.lastIndexOf(inputs[0]) === 0 && done.delete(inputs[0]);
      if (overwrites) free.push(buffers[~inputs[0]]);
      for (const output of outputs) buffers[~output] = free.pop() ?? count++;
      for (const signal of done) free.push(buffers[~signal]);
    }
    return buffers;
  }
}
