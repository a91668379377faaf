// What JavaScript calls in every kernel. The build makes the TypeScript types from the files that are named like this one.
import { Smoothing } from "../constants";
import { ControlInput } from "./control-input";
import { FLOATS } from "./floats";
import { UnitContext } from "./unit-context";

export { allocate, claim, free } from "./platform/heap";

export function floats(): usize {
  return FLOATS;
}

export function createControlInput(): ControlInput {
  return new ControlInput();
}
export function samplesOf(input: ControlInput): usize {
  return input.samples;
}
export function take(input: ControlInput, count: i32): void {
  input.take(count);
}
export function takeFloats(input: ControlInput): void {
  input.takeFloats(FLOATS);
}

export function createContext(sampleRate: f64, fixedBlocks: bool, parameters: i32, options: i32): UnitContext {
  return new UnitContext(sampleRate, fixedBlocks, parameters, options);
}
export function setInput(context: UnitContext, index: i32, input: ControlInput): void {
  context.inputs[index] = input.signal;
}
export function setRange(
  context: UnitContext,
  index: i32,
  min: f64,
  max: f64,
  initial: f64,
  smoothing: Smoothing,
): void {
  context.setRange(index, min, max, initial, smoothing);
}
export function setOption(context: UnitContext, index: i32, value: f64): void {
  context.options[index] = value;
}
export function setSmoothing(context: UnitContext, seconds: f64): void {
  context.setSmoothing(seconds);
}
export function resetParameters(context: UnitContext): void {
  context.reset();
}
export function continueParameters(context: UnitContext, other: UnitContext): void {
  context.continueFrom(other);
}
