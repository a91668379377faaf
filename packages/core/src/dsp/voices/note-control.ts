import { ControlSignal } from "../control-signal";
import { Maths } from "../maths";
import { List } from "../platform/list";
import { LANES, lesser, splat } from "../platform/vector";
import { TIME_CONSTANTS } from "../smoother";
import { laneOf, withLane } from "./lane";

/** Smoothing ends once this little of it is left. */
const ARRIVED = 1e-7;

/**
 * What one note adds to the synth's pitch, cutoff or level, as the logarithm of a ratio. It moves along straight lines.
 * As in a Smoother, a jump leaves a residual that dies away through three one-pole stages.
 */
export class NoteControl {
  value: f64 = 0;
  /** Of the present line: its step, and the frames that are left of it. */
  slope: f64 = 0;
  frames: f64 = 0;
  first: f64 = 0;
  second: f64 = 0;
  third: f64 = 0;
  pole: f64 = 0;

  /** @param isGain - Whether a jump is smoothed as a ratio and not as its logarithm, so that one to silence is not abrupt. */
  constructor(readonly isGain: bool) {}

  get moves(): bool {
    return this.frames > 0 || this.third != 0;
  }

  /** @param smoothing - The frames in which it is 99% done. With 0 it is done at once. */
  jump(target: f64, smoothing: f64): void {
    const size = this.isGain ? Math.exp(this.value) - Math.exp(target) : this.value - target;
    this.setResidual(this.first + size, this.second + size, this.third + size);
    if (smoothing > 0) this.pole = Math.exp(-TIME_CONSTANTS / smoothing);
    else this.setResidual(0, 0, 0);
    this.value = target;
    this.slope = this.frames = 0;
  }

  ramp(target: f64, frames: f64): void {
    this.slope = (target - this.value) / frames;
    this.frames = frames;
  }

  advance(frames: i32): void {
    const run = Math.min(this.frames, frames);
    this.value += this.slope * run;
    this.frames -= run;
  }

  setResidual(first: f64, second: f64, third: f64): void {
    const left = abs(first) + abs(second) + abs(third) > ARRIVED;
    this.first = left ? first : 0;
    this.second = left ? second : 0;
    this.third = left ? third : 0;
  }

  copy(other: NoteControl): void {
    this.value = other.value;
    this.slope = other.slope;
    this.frames = other.frames;
    this.pole = other.pole;
    this.setResidual(other.first, other.second, other.third);
  }
}

/** Makes `signal` the next block of a control in each lane: ratios for a gain, and else their logarithms. */
export function renderControls(controls: List<NoteControl>, signal: ControlSignal, buffer: usize, frames: i32): void {
  let moves = false;
  let start = splat(0);
  let slope = start;
  let length = start;
  let pole = start;
  let first = start;
  let second = start;
  let third = start;
  for (let lane = 0; lane < LANES; lane++) {
    const control = controls[lane];
    if (control.moves) moves = true;
    start = withLane(start, lane, control.value);
    slope = withLane(slope, lane, control.slope);
    length = withLane(length, lane, control.frames);
    pole = withLane(pole, lane, control.pole);
    first = withLane(first, lane, control.first);
    second = withLane(second, lane, control.second);
    third = withLane(third, lane, control.third);
  }
  signal.openCutoffs(buffer, moves);
  const isGain = controls[0].isGain;
  let elapsed = splat(0);
  const count = moves ? frames : 1;
  for (let frame = 0; frame < count; frame++) {
    first *= pole;
    second = first + (second - first) * pole;
    third = second + (third - second) * pole;
    const line = start + slope * lesser(elapsed, length);
    signal.write(frame, (isGain ? Maths.exp(line) : line) + third);
    elapsed += splat(1);
  }
  for (let lane = 0; moves && lane < LANES; lane++) {
    controls[lane].advance(frames);
    controls[lane].setResidual(laneOf(first, lane), laneOf(second, lane), laneOf(third, lane));
  }
}
