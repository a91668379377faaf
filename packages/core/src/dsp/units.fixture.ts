// AssemblyScript: a door to each unit of dsp/ on its own, for units.test.ts. Each works on the audio at AUDIO.
import { Audio, AUDIO_BYTES } from "./audio";
import { Cascade } from "./cascade";
import { Circuit } from "./circuit";
import { Curve, CURVE_BYTES } from "./curve";
import { Glide } from "./glide";
import { Halfband, HALFBAND_STATE } from "./halfband";
import { Maths } from "./maths";
import { List } from "./platform/list";
import { splat } from "./platform/vector";
import { RING_LIMITER_STATE, RingLimiter } from "./ring-limiter";
import { State } from "./state";

export { allocate, claim, free } from "./platform/heap";

export const AUDIO = memory.data(AUDIO_BYTES, 16);
const BUFFER = memory.data(CURVE_BYTES, 16);

export function tan(x: f64): f64 {
  return f64x2.extract_lane(Maths.tan(splat(x)), 0);
}
export function exp(x: f64): f64 {
  return f64x2.extract_lane(Maths.exp(splat(x)), 0);
}

export function constant(value: f64): Curve {
  const curve = new Curve();
  hold(curve, value);
  return curve;
}
export function hold(curve: Curve, value: f64): void {
  curve.hold(splat(value));
}
export function fields(count: i32): List<Curve> {
  return List.of<Curve>(count);
}
export function setField(list: List<Curve>, index: i32, value: f64): void {
  list[index] = constant(value);
}

export function createGlide(source: Curve, logarithmic: bool, frames: f64): Glide {
  const glide = new Glide(source, 0.001, 1e6, logarithmic, 1, true);
  glide.setDuration(frames);
  return glide;
}
export function follow(glide: Glide, frames: i32): f64 {
  glide.follow(frames, -1, BUFFER);
  return glide.value;
}

export function createCascade(sections: i32): Cascade {
  return new Cascade(sections, new State(2 * sections), new State(RING_LIMITER_STATE * sections));
}
export function runCascade(cascade: Cascade, warped: Curve, rows: List<Curve>): void {
  cascade.process(Audio.at(AUDIO), warped, rows, 0, 128, 0);
}

export function createCircuit(): Circuit {
  return new State(4).make<Circuit>();
}
export function runCircuit(circuit: Circuit, warped: Curve, row: List<Curve>): void {
  circuit.process(Audio.at(AUDIO), warped, row, new State(RING_LIMITER_STATE).make<RingLimiter>(), 0, 128, 0);
}

export function createHalfband(): Halfband {
  return new Halfband(new State(HALFBAND_STATE));
}
export function upsample(halfband: Halfband): void {
  halfband.upsample(Audio.at(AUDIO), 128);
}
