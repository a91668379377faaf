// The SIMD twin of src/process/kernel/typescript-kernel.ts, in AssemblyScript.
// `prepare` works on two frames at a time, `run` on two channels.
import {
  AUDIO_AT,
  COEFFICIENTS,
  CUTOFF_AT,
  PERIOD_AT,
  SHAPE_AT,
  SHAPE_ROW,
  STATE_AT,
  STATE_ROW,
  TABLE_AT,
  TABLE_ROW,
  WARPED_AT,
} from "../src/process/kernel/memory";

export { load, scan, store } from "./bulk";

// Sizes in bytes.
const ROW = TABLE_ROW * 8;
const SECTION = COEFFICIENTS * ROW;

function multiplyAdd(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

function loadPair(at: usize, stride: usize): v128 {
  return v128.load64_lane(at + stride, v128.load64_zero(at), 1);
}

function warpCutoffs(frames: i32, moves: i32): void {
  const period = v128.load64_splat(PERIOD_AT * 8);
  const still = v128.load64_splat(CUTOFF_AT * 8);
  const c0 = f64x2.splat(2027025);
  for (let at = 0; at < frames * 8; at += 16) {
    const ratio = f64x2.mul(moves ? v128.load(at, CUTOFF_AT * 8) : still, period);
    const upper = f64x2.gt(ratio, f64x2.splat(0.25));
    const folds = v128.any_true(upper);
    const x = f64x2.mul(f64x2.splat(Math.PI), folds ? f64x2.pmin(ratio, f64x2.sub(f64x2.splat(0.5), ratio)) : ratio);
    const u = f64x2.mul(x, x);
    let odd = inline.always(multiplyAdd(f64x2.splat(6930), u, f64x2.splat(-36)));
    odd = inline.always(multiplyAdd(f64x2.splat(-270270), u, odd));
    odd = f64x2.mul(x, inline.always(multiplyAdd(c0, u, odd)));
    let even = inline.always(multiplyAdd(f64x2.splat(51975), u, f64x2.add(f64x2.splat(-630), u)));
    even = inline.always(multiplyAdd(f64x2.splat(-945945), u, even));
    even = inline.always(multiplyAdd(c0, u, even));
    if (folds) {
      const swap = v128.and(v128.xor(odd, even), upper);
      odd = v128.xor(odd, swap);
      even = v128.xor(even, swap);
    }
    v128.store(at, f64x2.div(odd, even), WARPED_AT * 8);
  }
}

function storeCoefficients(table: usize, g: v128, damping: v128, high: v128, band: v128, low: v128, plain: bool): void {
  const one = f64x2.splat(1);
  const loop = f64x2.add(g, damping);
  const scale = f64x2.div(one, inline.always(multiplyAdd(one, g, loop)));
  const drive = f64x2.mul(f64x2.add(g, g), scale);
  v128.store(table, drive);
  v128.store(table, f64x2.mul(drive, loop), ROW);
  v128.store(table, f64x2.mul(drive, g), 2 * ROW);
  if (plain) return;
  const mix = inline.always(multiplyAdd(band, low, g));
  v128.store(table, f64x2.mul(scale, inline.always(multiplyAdd(high, g, mix))), 3 * ROW);
  v128.store(table, f64x2.mul(scale, f64x2.sub(mix, f64x2.mul(high, loop))), 4 * ROW);
  v128.store(table, low, 5 * ROW);
}

function fillTable(sections: i32, count: i32, shapeMoves: i32, plain: bool): void {
  const stride = shapeMoves * sections * SHAPE_ROW * 8;
  for (let section = 0; section < sections; section++) {
    const table = TABLE_AT * 8 + section * SECTION;
    let shape = (SHAPE_AT + section * SHAPE_ROW) * 8;
    let radius = v128.load64_splat(shape);
    let damping = v128.load64_splat(shape, 8);
    let high = v128.load64_splat(shape, 16);
    let band = v128.load64_splat(shape, 24);
    let low = v128.load64_splat(shape, 32);
    for (let at = 0; at < count * 8; at += 16) {
      if (shapeMoves) {
        radius = inline.always(loadPair(shape, stride));
        damping = inline.always(loadPair(shape + 8, stride));
        high = inline.always(loadPair(shape + 16, stride));
        band = inline.always(loadPair(shape + 24, stride));
        low = inline.always(loadPair(shape + 32, stride));
        shape += 2 * stride;
      }
      const g = f64x2.mul(radius, v128.load(at, WARPED_AT * 8));
      inline.always(storeCoefficients(table + at, g, damping, high, band, low, plain));
    }
  }
}

// Here and in `run`, each inlined call becomes a loop of its own, with no test of its flags inside.
export function prepare(sections: i32, frames: i32, cutoffMoves: i32, shapeMoves: i32, plain: i32): void {
  const count = cutoffMoves | shapeMoves ? frames : 1;
  warpCutoffs(count, cutoffMoves);
  if (shapeMoves) inline.always(fillTable(sections, count, 1, plain != 0));
  else if (plain) inline.always(fillTable(sections, count, 0, true));
  else inline.always(fillTable(sections, count, 0, false));
}

function output(table: usize, rest: v128, band: v128, low: v128): v128 {
  const fromBand = f64x2.mul(v128.load64_splat(table, 4 * ROW), band);
  const fromLow = f64x2.mul(v128.load64_splat(table, 5 * ROW), low);
  return f64x2.add(f64x2.mul(v128.load64_splat(table, 3 * ROW), rest), f64x2.add(fromBand, fromLow));
}

function nextLow(table: usize, rest: v128, band: v128, low: v128): v128 {
  const charged = f64x2.add(low, f64x2.mul(v128.load64_splat(table), band));
  return f64x2.add(charged, f64x2.mul(v128.load64_splat(table, 2 * ROW), rest));
}

function nextBand(table: usize, rest: v128, band: v128): v128 {
  const leaked = f64x2.sub(band, f64x2.mul(v128.load64_splat(table, ROW), band));
  return f64x2.add(leaked, f64x2.mul(v128.load64_splat(table), rest));
}

function halfLevel(section: i32): v128 {
  return f64x2.mul(f64x2.splat(0.5), v128.load64_splat((SHAPE_AT + section * SHAPE_ROW + 4) * 8));
}

/** One section waits on its own feedback, so a second one in the same loop is nearly free. */
function runSections(section: i32, both: bool, plain: bool, frames: i32, step: i32): void {
  const state = (STATE_AT + section * STATE_ROW) * 8;
  const half1 = inline.always(halfLevel(section));
  const half2 = inline.always(halfLevel(section + 1));
  let table = TABLE_AT * 8 + section * SECTION;
  let band1 = v128.load(state);
  let low1 = v128.load(state, 16);
  let band2 = v128.load(state, 32);
  let low2 = v128.load(state, 48);
  for (let at = 0; at < frames * 16; at += 16) {
    let rest = f64x2.sub(v128.load(at, AUDIO_AT * 8), low1);
    let next = inline.always(nextLow(table, rest, band1, low1));
    let sample = plain ? f64x2.mul(half1, f64x2.add(low1, next)) : inline.always(output(table, rest, band1, low1));
    low1 = next;
    band1 = inline.always(nextBand(table, rest, band1));
    if (both) {
      const second = table + SECTION;
      rest = f64x2.sub(sample, low2);
      next = inline.always(nextLow(second, rest, band2, low2));
      sample = plain ? f64x2.mul(half2, f64x2.add(low2, next)) : inline.always(output(second, rest, band2, low2));
      low2 = next;
      band2 = inline.always(nextBand(second, rest, band2));
    }
    v128.store(at, sample, AUDIO_AT * 8);
    table += step;
  }
  v128.store(state, band1);
  v128.store(state, low1, 16);
  v128.store(state, band2, 32);
  v128.store(state, low2, 48);
}

function runAll(sections: i32, plain: bool, frames: i32, step: i32): void {
  let section = 0;
  for (; section + 1 < sections; section += 2) inline.always(runSections(section, true, plain, frames, step));
  if (section < sections) inline.always(runSections(section, false, plain, frames, step));
}

export function run(sections: i32, frames: i32, moves: i32, plain: i32): void {
  if (plain) inline.always(runAll(sections, true, frames, moves * 8));
  else inline.always(runAll(sections, false, frames, moves * 8));
}
