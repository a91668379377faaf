// AssemblyScript: a door to each unit of dsp/ on its own, for units.test.ts. Each works on the audio at AUDIO.
import { Smoothing } from "../constants";
import { Audio, AUDIO_BYTES } from "./audio";
import { Cascade } from "./cascade";
import { Circuit } from "./circuit";
import { ControlSignal } from "./control-signal";
import { Smoother } from "./smoother";
import { Halfband, HALFBAND_STATE } from "./halfband";
import { Maths } from "./maths";
import { List } from "./platform/list";
import { splat } from "./platform/vector";
import { RING_LIMITER_STATE, RingLimiter } from "./ring-limiter";
import { State } from "./state";

export { allocate, claim, free } from "./platform/heap";

export const AUDIO = memory.data(AUDIO_BYTES, 16);

export function tan(x: f64): f64 {
  return f64x2.extract_lane(Maths.tan(splat(x)), 0);
}
export function exp(x: f64): f64 {
  return f64x2.extract_lane(Maths.exp(splat(x)), 0);
}

export function constant(value: f64): ControlSignal {
  const signal = new ControlSignal();
  hold(signal, value);
  return signal;
}
export function hold(signal: ControlSignal, value: f64): void {
  signal.hold(splat(value));
}
export function fields(count: i32): List<ControlSignal> {
  return List.of<ControlSignal>(count);
}
export function setField(list: List<ControlSignal>, index: i32, value: f64): void {
  list[index] = constant(value);
}

export function createSmoother(source: ControlSignal, logarithmic: bool, frames: f64): Smoother {
  const smoother = new Smoother(source, 0.001, 1e6, logarithmic ? Smoothing.Logarithmic : Smoothing.Linear, 1, true);
  smoother.setDuration(frames);
  return smoother;
}
export function follow(smoother: Smoother, frames: i32): f64 {
  smoother.follow(frames, -1);
  return smoother.value;
}

export function createCascade(sections: i32): Cascade {
  return new Cascade(sections, new State(2 * sections), new State(RING_LIMITER_STATE * sections), null);
}
export function runCascade(cascade: Cascade, warped: ControlSignal, rows: List<ControlSignal>): void {
  cascade.process(Audio.at(AUDIO), warped, rows, 0, 128, 0);
}

export function createCircuit(): Circuit {
  return new State(4).make<Circuit>();
}
export function runCircuit(circuit: Circuit, warped: ControlSignal, row: List<ControlSignal>): void {
  circuit.process(Audio.at(AUDIO), warped, row, new State(RING_LIMITER_STATE).make<RingLimiter>(), 0, 128, 0);
}

export function createHalfband(): Halfband {
  return new Halfband(new State(HALFBAND_STATE));
}
export function upsample(halfband: Halfband): void {
  halfband.upsample(Audio.at(AUDIO), 128);
}
