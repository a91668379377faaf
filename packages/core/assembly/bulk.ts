// The Bulk of src/process/kernel/kernel.ts, four samples at a time.
import {
  AUDIO_AT,
  BEFORE_AT,
  CHUNK,
  LAST_AT,
  MAX_AT,
  MIN_AT,
  ROUGH,
  SMOOTH,
  NOT_FINITE,
  SILENCE,
  SOUND,
  STAGE_AT,
  STILL,
} from "../src/process/kernel/memory";

// In bytes.
const HALF = CHUNK * 4;
const LEFT = STAGE_AT * 8;
const RIGHT = LEFT + HALF;
const AUDIO = AUDIO_AT * 8;

function promoteHigh(samples: v128): v128 {
  return f64x2.promote_low_f32x4(v128.shuffle<f64>(samples, samples, 1, 1));
}

export function load(stereo: i32): i32 {
  // Without its sign, a float's bits sort as its size does, with infinity and then NaN on top.
  const magnitude = i32x4.splat(0x7fffffff);
  let top = i32x4.splat(0);
  for (let at = 0; at < HALF; at += 16) {
    const left = v128.load(at, LEFT);
    const right = v128.load(at + stereo * HALF, LEFT);
    top = i32x4.max_s(top, i32x4.max_s(v128.and(left, magnitude), v128.and(right, magnitude)));
    const early = v128.shuffle<f32>(left, right, 0, 4, 1, 5);
    const late = v128.shuffle<f32>(left, right, 2, 6, 3, 7);
    v128.store(4 * at, f64x2.promote_low_f32x4(early), AUDIO);
    v128.store(4 * at, inline.always(promoteHigh(early)), AUDIO + 16);
    v128.store(4 * at, f64x2.promote_low_f32x4(late), AUDIO + 32);
    v128.store(4 * at, inline.always(promoteHigh(late)), AUDIO + 48);
  }
  if (v128.any_true(i32x4.ge_s(top, i32x4.splat(0x7f800000)))) return NOT_FINITE;
  return v128.any_true(top) ? SOUND : SILENCE;
}

/** Two frames as left, left, right, right. */
function demotePair(at: usize): v128 {
  const first = f32x4.demote_f64x2_zero(v128.load(at, AUDIO));
  return v128.shuffle<f32>(first, f32x4.demote_f64x2_zero(v128.load(at, AUDIO + 16)), 0, 4, 1, 5);
}

export function store(): void {
  for (let at = 0; at < HALF; at += 16) {
    const early = inline.always(demotePair(4 * at));
    const late = inline.always(demotePair(4 * at + 32));
    v128.store(at, v128.shuffle<f64>(early, late, 0, 2), LEFT);
    v128.store(at, v128.shuffle<f64>(early, late, 1, 3), RIGHT);
  }
}

export function scan(to: i32): i32 {
  const last = f64.load(LAST_AT * 8);
  f32.store(LEFT - 4, <f32>last);
  f32.store(LEFT - 8, <f32>f64.load(BEFORE_AT * 8));
  const held = f32x4.splat(<f32>last);
  let still = i32x4.splat(<f64>(<f32>last) == last ? -1 : 0);
  for (let at = 0; at < HALF && i32x4.all_true(still); at += 32) {
    still = v128.and(still, v128.and(f32x4.eq(v128.load(at, LEFT), held), f32x4.eq(v128.load(at, LEFT + 16), held)));
  }
  if (i32x4.all_true(still)) return STILL;

  // Glide's test for a jump, made a little stricter to allow for float32.
  let smooth = i32x4.splat(-1);
  const min = v128.load64_splat(MIN_AT * 8);
  const max = v128.load64_splat(MAX_AT * 8);
  for (let at = 0; at < HALF; at += 16) {
    const values = v128.load(at, LEFT);
    const previous = v128.load(at, LEFT - 4);
    const before = f32x4.sub(previous, v128.load(at, LEFT - 8));
    const excess = f32x4.abs(f32x4.sub(f32x4.sub(values, previous), before));
    const noise = f32x4.mul(f32x4.abs(previous), f32x4.splat(6e-7));
    smooth = v128.and(smooth, f32x4.le(excess, f32x4.add(f32x4.mul(f32x4.abs(before), f32x4.splat(2.5)), noise)));
    v128.store(8 * to + 2 * at, f64x2.pmin(f64x2.pmax(f64x2.promote_low_f32x4(values), min), max));
    v128.store(8 * to + 2 * at, f64x2.pmin(f64x2.pmax(inline.always(promoteHigh(values)), min), max), 16);
  }
  return i32x4.all_true(smooth) ? SMOOTH : ROUGH;
}
