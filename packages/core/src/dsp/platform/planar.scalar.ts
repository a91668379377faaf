// Takes the place of planar.ts in the build that becomes JavaScript.
import { CHUNK } from "../../constants";

export function interleave(left: usize, right: usize, to: usize): i32 {
  let top = 0;
  for (let at = 0; at < 4 * CHUNK; at += 4, to += 16) {
    top = max(top, max(load<i32>(left + at) & 0x7fffffff, load<i32>(right + at) & 0x7fffffff));
    store<f64>(to, load<f32>(left + at));
    store<f64>(to, load<f32>(right + at), 8);
  }
  return top;
}

export function deinterleave(from: usize, left: usize, right: usize): void {
  for (let at = 0; at < 4 * CHUNK; at += 4, from += 16) {
    store<f32>(left + at, <f32>load<f64>(from));
    store<f32>(right + at, <f32>load<f64>(from, 8));
  }
}
