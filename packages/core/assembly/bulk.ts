// The Bulk of src/process/kernel/kernel.ts, four samples at a time.
import {
  AUDIO_AT,
  BOUNDS_AT,
  CHUNK,
  MIXED,
  MOVING,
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

export function load(): i32 {
  // Without its sign, a float's bits sort as its size does, with infinity and then NaN on top.
  const magnitude = i32x4.splat(0x7fffffff);
  let top = i32x4.splat(0);
  for (let at = 0; at < HALF; at += 16) {
    const left = v128.load(at, LEFT);
    const right = v128.load(at, RIGHT);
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
  const first = f32.load(LEFT);
  const changed = <f64>first != f64.load(BOUNDS_AT * 8);
  // The first sample's neighbour is a float64, and is judged above; this stand-in gives the same verdict.
  f32.store(LEFT - 4, changed ? f32.NaN : first);
  let anyStill = i32x4.splat(0);
  let allStill = i32x4.splat(-1);
  for (let at = 0; at < HALF; at += 16) {
    const values = v128.load(at, LEFT);
    const still = f32x4.eq(values, v128.load(at, LEFT - 4));
    allStill = v128.and(allStill, still);
    anyStill = v128.or(anyStill, v128.or(still, f32x4.ne(values, values)));
  }
  if (i32x4.all_true(allStill)) return STILL;
  if (v128.any_true(anyStill)) return MIXED;

  const min = v128.load64_splat(BOUNDS_AT * 8 + 8);
  const max = v128.load64_splat(BOUNDS_AT * 8 + 16);
  for (let at = 0; at < HALF; at += 8) {
    const values = f64x2.promote_low_f32x4(v128.load64_zero(at, LEFT));
    v128.store(8 * to + 2 * at, f64x2.pmin(f64x2.pmax(values, min), max));
  }
  return MOVING;
}
