import { MAX_KEPT, NoteValue, Smoothing } from "../constants.js";
import { STEPS } from "../generated/layouts.js";
import { digest } from "./digest.js";
import type { Control, Probe, Program, Step, StepOption } from "./program.js";

export type StepKind = keyof typeof STEPS;

/** While a program is built: a control's index, or the complement of the index of a step's output. */
export type SignalId = number;

type Named<Value> = (name: string) => Value;

/** Collects a program's controls and steps, and then gives each output a buffer. */
export class ProgramBuilder {
  private readonly controls: Control[] = [];
  private readonly kept: Control[] = [];
  private readonly steps: Step[] = [];
  private readonly probes: Probe[] = [];
  private readonly made = new Map<string, SignalId>();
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
    this.steps.push({ kind: layout.kind, inputs, outputs, options, ...more });
    return outputs;
  }

  /** Lets the step that was added last be read under a path. */
  probe(path: string, of: Probe["of"]): void {
    if (!this.probes.some((probe) => probe.path === path)) this.probes.push({ path, step: this.lastStep, of });
  }

  /** A buffer is used again once the last step that reads it has run, so that few are in the processor's cache. */
  finish(cutoffStep: number): Program {
    const { controls, kept, probes } = this;
    const lastReader = new Map(this.steps.flatMap(({ inputs }, at) => inputs.map((signal) => [signal, at])));
    const buffers = new Map<SignalId, number>();
    const free: number[] = [];
    let count = 0;
    const steps = this.steps.map((step, at) => {
      for (const output of step.outputs) buffers.set(output, free.pop() ?? controls.length + count++);
      const numberOf = (signal: SignalId) => buffers.get(signal) ?? signal;
      for (const signal of new Set([...step.inputs, ...step.outputs]))
        if (signal < 0 && (lastReader.get(signal) ?? at) === at) free.push(numberOf(signal));
      return { ...step, inputs: step.inputs.map(numberOf), outputs: step.outputs.map(numberOf) };
    });
    const program = { controls, kept, buffers: count, steps, probes, cutoffStep };
    return { key: digest(program, (name, value) => (name === "tables" ? undefined : value)), ...program };
  }
}
