// What JavaScript calls in every kernel. process/exports.ts has the same list, with addresses for units.
import { Bypass } from "../constants";
import { ControlInput } from "./control-input";
import { ControlSignal } from "./control-signal";
import { FLOATS } from "./floats";
import { Smoother } from "./smoother";
import { FilterSetup } from "./filter-setup";
import { Coefficients } from "./coefficients";
import { CoefficientRequest } from "./coefficient-request";

export { allocate, claim, free } from "./platform/heap";

export function floats(): usize {
  return FLOATS;
}

export function createControl(): ControlInput {
  return new ControlInput();
}
export function samplesOf(control: ControlInput): usize {
  return control.samples;
}
export function curveOf(control: ControlInput): ControlSignal {
  return control.signal;
}
export function take(control: ControlInput, count: i32): void {
  control.take(count);
}
export function takeFloats(control: ControlInput): void {
  control.takeFloats(FLOATS);
}

export function createSmoother(
  source: ControlSignal,
  min: f64,
  max: f64,
  logarithmic: bool,
  initial: f64,
  peeks: bool,
): Smoother {
  return new Smoother(source, min, max, logarithmic, initial, peeks);
}
export function setSmoothing(smoother: Smoother, frames: f64): void {
  smoother.setDuration(frames);
}
export function resetSmoother(smoother: Smoother): void {
  smoother.reset();
}

export function createShape(
  sections: i32,
  isCircuit: bool,
  Q: Smoother,
  level: Smoother,
  morph: Smoother,
  settlingCycles: f64,
  interpolates: bool,
): Coefficients {
  return new Coefficients(sections, isCircuit, Q, level, morph, settlingCycles, interpolates);
}
export function tuningOf(coefficients: Coefficients): CoefficientRequest {
  return coefficients.tuning;
}
export function createSetup(
  sampleRate: f64,
  doublings: i32,
  upsamples: bool,
  downsamples: bool,
  minHz: f64,
  maxHz: f64,
  hasExtremes: bool,
  bypass: Bypass,
  coupled: bool,
): FilterSetup {
  return new FilterSetup(sampleRate, doublings, upsamples, downsamples, minHz, maxHz, hasExtremes, bypass, coupled);
}
