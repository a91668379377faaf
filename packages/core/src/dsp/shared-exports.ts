// What JavaScript calls in every kernel. process/exports.ts has the same list, with addresses for units.
import { Bypass } from "../constants";
import { Blueprint, CircuitBlueprint, PoleSection, ShelfBlueprint } from "../design/blueprint";
import { Control } from "./control";
import { Curve } from "./curve";
import { FLOATS } from "./floats";
import { Glide } from "./glide";
import { List, Numbers } from "./platform/list";
import { EndGain, Setup } from "./setup";
import { Shape } from "./shape";

export { allocate, claim, free } from "./platform/heap";

export function floats(): usize {
  return FLOATS;
}

export function createNumbers(length: i32): Numbers {
  return List.of<f64>(length);
}
export function setNumber(numbers: Numbers, index: i32, value: f64): void {
  numbers[index] = value;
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

export function createBlueprint(
  sections: i32,
  band: bool,
  boosts: bool,
  allpass: bool,
  mirrored: bool,
  morphs: bool,
  decibelQ: bool,
  level: f64,
  polarity: f64,
  resonancePower: f64,
  shelfPower: f64,
  shelfDamping: f64,
  shelf: ShelfBlueprint | null,
  circuit: CircuitBlueprint | null,
): Blueprint {
  const prototype = List.of<PoleSection>(sections);
  return new Blueprint(
    prototype,
    band,
    boosts,
    allpass,
    mirrored,
    morphs,
    decibelQ,
    level,
    polarity,
    resonancePower,
    shelfPower,
    shelfDamping,
    shelf,
    circuit,
  );
}
export function setPoles(
  blueprint: Blueprint,
  index: i32,
  poles: f64,
  radius: f64,
  damping: f64,
  inverseZero: f64,
): void {
  blueprint.prototype[index] = new PoleSection(poles, radius, damping, inverseZero);
}
export function createShelf(
  elliptic: bool,
  inverse: bool,
  order: i32,
  ripple: f64,
  fullRippleFrom: f64,
): ShelfBlueprint {
  return new ShelfBlueprint(elliptic, inverse, order, ripple, fullRippleFrom);
}
export function createCircuit(
  order: i32,
  critical: f64,
  holdsBass: bool,
  holdsCentre: bool,
  lateMakeUp: f64,
  fixed: Numbers,
  mix: Numbers,
  mixSlope: Numbers,
): CircuitBlueprint {
  return new CircuitBlueprint(order, critical, holdsBass, holdsCentre, lateMakeUp, fixed, mix, mixSlope);
}
export function createShape(
  blueprint: Blueprint,
  Q: Glide,
  gain: Glide,
  drive: Glide,
  morph: Glide,
  interpolates: bool,
): Shape {
  return new Shape(blueprint, Q, gain, drive, morph, interpolates);
}

export function createSetup(
  sampleRate: f64,
  doublings: i32,
  upsamples: bool,
  downsamples: bool,
  minHz: f64,
  maxHz: f64,
  bypass: Bypass,
  coupled: bool,
): Setup {
  return new Setup(sampleRate, doublings, upsamples, downsamples, minHz, maxHz, bypass, coupled);
}
export function setEnds(setup: Setup, zeroLevel: f64, zeroPower: f64, nyquistLevel: f64, nyquistPower: f64): void {
  setup.atZero = new EndGain(zeroLevel, zeroPower);
  setup.atNyquist = new EndGain(nyquistLevel, nyquistPower);
}
