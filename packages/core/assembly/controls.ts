// The Loops of src/process/kernel/kernel.ts that work on controls. Their arguments count slots.
import { add, all, broadcast, div, greater, lesser, mul, read, sub, WIDTH, write } from "./lanes";
import * as M from "../src/process/kernel/memory";

export function scale(lane: i32, exponents: i32, frames: i32): void {
  const unit = mul(broadcast(M.UNIT_AT * 8), all(1.0 / 64));
  for (let at = 0; at < frames * 8; at += WIDTH) {
    // The 64th power of a Padé form: within 2e-8 over twenty octaves.
    const x = mul(unit, read(exponents * 8 + at));
    const u = mul(x, x);
    const even = add(all(120), mul(u, all(12)));
    const odd = mul(x, add(all(60), u));
    let power = div(add(even, odd), sub(even, odd));
    power = mul(power, power);
    power = mul(power, power);
    power = mul(power, power);
    power = mul(power, power);
    power = mul(power, power);
    const scaled = mul(mul(read(lane * 8 + at), power), power);
    write(lane * 8 + at, lesser(greater(scaled, broadcast(M.MIN_AT * 8)), broadcast(M.MAX_AT * 8)));
  }
}

export function parabola(to: i32, span: i32, first: i32, middle: i32, last: i32): void {
  const half = all(<f64>(span >> 1));
  const whole = all(<f64>span);
  const start = broadcast(first * 8);
  const early = div(sub(broadcast(middle * 8), start), half);
  const bend = div(sub(div(sub(broadcast(last * 8), start), whole), early), sub(whole, half));
  const slope = sub(early, mul(half, bend));
  for (let at = 0; at <= span * 8; at += WIDTH) {
    const frame = read(M.FRAMES_AT * 8 + at);
    write(to * 8 + at, add(start, mul(frame, add(slope, mul(frame, bend)))));
  }
}

export function accumulate(levels: i32, frames: i32, moves: i32): void {
  for (let at = 0; at < frames * 16; at += WIDTH) {
    const level = broadcast((levels + (at >> 4) * moves) * 8);
    write(M.SPARE_AT * 8 + at, add(read(M.SPARE_AT * 8 + at), mul(level, read(M.AUDIO_AT * 8 + at))));
  }
}
