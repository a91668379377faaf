// Between two channels of float32s, as Web Audio has them, and a chunk of interleaved float64s.
import { CHUNK } from "../../constants";

function promoteHigh(samples: v128): v128 {
  return f64x2.promote_low_f32x4(v128.shuffle<f64>(samples, samples, 1, 1));
}

/** Returns the bits of the largest size among the samples. They sort as sizes do, with infinity and then NaN on top. */
export function interleave(left: usize, right: usize, to: usize): i32 {
  const unsigned = i32x4.splat(0x7fffffff);
  let top = i32x4.splat(0);
  for (let at = 0; at < 4 * CHUNK; at += 16, to += 64) {
    const lefts = v128.load(left + at);
    const rights = v128.load(right + at);
    top = i32x4.max_s(top, i32x4.max_s(v128.and(lefts, unsigned), v128.and(rights, unsigned)));
    const early = v128.shuffle<f32>(lefts, rights, 0, 4, 1, 5);
    const late = v128.shuffle<f32>(lefts, rights, 2, 6, 3, 7);
    v128.store(to, f64x2.promote_low_f32x4(early));
    v128.store(to, inline.always(promoteHigh(early)), 16);
    v128.store(to, f64x2.promote_low_f32x4(late), 32);
    v128.store(to, inline.always(promoteHigh(late)), 48);
  }
  top = i32x4.max_s(top, v128.shuffle<i64>(top, top, 1, 1));
  return max(i32x4.extract_lane(top, 0), i32x4.extract_lane(top, 1));
}

/** Two frames as left, left, right, right. */
function demotePair(from: usize): v128 {
  const first = f32x4.demote_f64x2_zero(v128.load(from));
  return v128.shuffle<f32>(first, f32x4.demote_f64x2_zero(v128.load(from, 16)), 0, 4, 1, 5);
}

export function deinterleave(from: usize, left: usize, right: usize): void {
  for (let at = 0; at < 4 * CHUNK; at += 16, from += 64) {
    const early = inline.always(demotePair(from));
    const late = inline.always(demotePair(from + 32));
    v128.store(left + at, v128.shuffle<f64>(early, late, 0, 2));
    v128.store(right + at, v128.shuffle<f64>(early, late, 1, 3));
  }
}
