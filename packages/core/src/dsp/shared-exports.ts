// What JavaScript calls in every kernel. process/exports.ts has the same list, with addresses for units.
import { Bypass } from "../constants";
import { Control } from "./control";
import { Curve } from "./curve";
import { FLOATS } from "./floats";
import { Glide } from "./glide";
import { Setup } from "./setup";
import { Shape } from "./shape";
import { Tuning } from "./tuning";

export { allocate, claim, free } from "./platform/heap";

export function floats(): usize {
  return FLOATS;
}

export function createControl(): Control {
  return new Control();
}
export function samplesOf(control: Control): usize {
  return control.samples;
}
export function curveOf(control: Control): Curve {
  return control.curve;
}
export function take(control: Control, count: i32): void {
  control.take(count);
}
export function takeFloats(control: Control): void {
  control.takeFloats(FLOATS);
}

export function createGlide(source: Curve, min: f64, max: f64, logarithmic: bool, initial: f64, peeks: bool): Glide {
  return new Glide(source, min, max, logarithmic, initial, peeks);
}
export function setGlideDuration(glide: Glide, frames: f64): void {
  glide.setDuration(frames);
}
export function resetGlide(glide: Glide): void {
  glide.reset();
}

export function createShape(
  sections: i32,
  isCircuit: bool,
  Q: Glide,
  level: Glide,
  morph: Glide,
  settlingCycles: f64,
  interpolates: bool,
): Shape {
  return new Shape(sections, isCircuit, Q, level, morph, settlingCycles, interpolates);
}
export function tuningOf(shape: Shape): Tuning {
  return shape.tuning;
}
export function createSetup(
  sampleRate: f64,
  doublings: i32,
  upsamples: bool,
  downsamples: bool,
  minHz: f64,
  maxHz: f64,
  hasEnds: bool,
  bypass: Bypass,
  coupled: bool,
): Setup {
  return new Setup(sampleRate, doublings, upsamples, downsamples, minHz, maxHz, hasEnds, bypass, coupled);
}
