// The Loops of src/process/kernel/kernel.ts, in AssemblyScript. They are written once, in the words of
// lanes.ts; for the fallback, the build puts scalar-lanes.ts in its place.
// `warp` and `prepare` take several frames at a time, and `runCascade` both channels.
import { add, all, broadcast, choose, div, exceeds, Lanes, lesser, mul, read, sub, WIDTH, write } from "./lanes";
import { BAND, DAMPING, HIGH, LOW, RADIUS, ROW } from "../src/design/rows";
import * as M from "../src/process/kernel/memory";

// In bytes.
const LANE = M.LANE * 8;
const SECTION = M.COEFFICIENTS * LANE;

export { accumulate, parabola, scale } from "./controls";

function line(x: Lanes, constant: f64, slope: f64): Lanes {
  return add(all(constant), mul(x, all(slope)));
}

/** tan(π f / fs) to the last digit: a [7/8] Padé form up to fs / 4, and its reciprocal above. */
export function warp(frames: i32): void {
  const period = broadcast(M.PERIOD_AT * 8);
  const ceiling = broadcast(M.CEILING_AT * 8);
  for (let at = 0; at < frames * 8; at += WIDTH) {
    const ratio = mul(lesser(read(M.CUTOFF_AT * 8 + at), ceiling), period);
    const upper = exceeds(ratio, all(0.25));
    const x = mul(all(Math.PI), lesser(ratio, sub(all(0.5), ratio)));
    const u = mul(x, x);
    const v = mul(u, u);
    // Estrin's scheme, whose terms do not wait for each other.
    const odd = mul(x, add(line(u, 2027025, -270270), mul(v, line(u, 6930, -36))));
    const even = add(line(u, 2027025, -945945), mul(v, add(line(u, 51975, -630), v)));
    write(M.WARPED_AT * 8 + at, div(choose(upper, even, odd), choose(upper, odd, even)));
  }
}

export function prepare(sections: i32, frames: i32, cutoffMoves: i32, fields: i32, plain: i32): void {
  for (let section = 0; section < sections; section++) {
    const row = M.SHAPE_AT * 8 + section * ROW * LANE;
    const table = M.TABLE_AT * 8 + section * SECTION;
    // A lane that stands still has its one value at the start.
    let warped = broadcast(M.WARPED_AT * 8);
    let radius = broadcast(row + RADIUS * LANE);
    let damping = broadcast(row + DAMPING * LANE);
    let high = broadcast(row + HIGH * LANE);
    let band = broadcast(row + BAND * LANE);
    let low = broadcast(row + LOW * LANE);
    write(table + 5 * LANE, low);
    for (let at = 0; at < frames * 8; at += WIDTH) {
      const from = row + at;
      const to = table + at;
      if (cutoffMoves) warped = read(M.WARPED_AT * 8 + at);
      if (fields) {
        if (fields & (1 << RADIUS)) radius = read(from + RADIUS * LANE);
        if (fields & (1 << DAMPING)) damping = read(from + DAMPING * LANE);
        if (fields & (1 << HIGH)) high = read(from + HIGH * LANE);
        if (fields & (1 << BAND)) band = read(from + BAND * LANE);
        if (fields & (1 << LOW)) low = read(from + LOW * LANE);
      }
      const g = mul(radius, warped);
      const loop = add(g, damping);
      const scale = div(all(1), add(all(1), mul(g, loop)));
      const drive = mul(add(g, g), scale);
      write(to, drive);
      write(to + LANE, mul(drive, loop));
      write(to + 2 * LANE, mul(drive, g));
      if (plain) continue;
      const mix = add(band, mul(low, g));
      write(to + 3 * LANE, mul(scale, add(high, mul(g, mix))));
      write(to + 4 * LANE, mul(scale, sub(mix, mul(high, loop))));
      write(to + 5 * LANE, low);
    }
  }
}

function output(table: usize, rest: Lanes, band: Lanes, low: Lanes): Lanes {
  const stored = add(mul(broadcast(table + 4 * LANE), band), mul(broadcast(table + 5 * LANE), low));
  return add(mul(broadcast(table + 3 * LANE), rest), stored);
}

function nextLow(table: usize, rest: Lanes, band: Lanes, low: Lanes): Lanes {
  return add(add(low, mul(broadcast(table), band)), mul(broadcast(table + 2 * LANE), rest));
}

function nextBand(table: usize, rest: Lanes, band: Lanes): Lanes {
  return add(sub(band, mul(broadcast(table + LANE), band)), mul(broadcast(table), rest));
}

/** One section waits on its own feedback, so a second one in the same loop is nearly free. */
function runSections(section: i32, both: bool, plain: bool, from: i32, to: i32, shift: i32, mask: i32): void {
  const tables = M.TABLE_AT * 8 + section * SECTION;
  const half1 = mul(all(0.5), broadcast(tables + 5 * LANE));
  const half2 = mul(all(0.5), broadcast(tables + 5 * LANE + SECTION));
  for (let side = 0; side < 16; side += WIDTH) {
    const state = (M.STATE_AT + section * M.STATE_ROW) * 8 + side;
    let band1 = read(state);
    let low1 = read(state + 16);
    let band2 = read(state + 32);
    let low2 = read(state + 48);
    for (let at = from << (shift + 4); at < to << (shift + 4); at += 16) {
      const table = tables + ((at >> (shift + 1)) & mask);
      const audio = M.AUDIO_AT * 8 + side + at;
      let rest = sub(read(audio), low1);
      let next = inline.always(nextLow(table, rest, band1, low1));
      let sample = plain ? mul(half1, add(low1, next)) : inline.always(output(table, rest, band1, low1));
      low1 = next;
      band1 = inline.always(nextBand(table, rest, band1));
      if (both) {
        const second = table + SECTION;
        rest = sub(sample, low2);
        next = inline.always(nextLow(second, rest, band2, low2));
        sample = plain ? mul(half2, add(low2, next)) : inline.always(output(second, rest, band2, low2));
        low2 = next;
        band2 = inline.always(nextBand(second, rest, band2));
      }
      write(audio, sample);
    }
    write(state, band1);
    write(state + 16, low1);
    write(state + 32, band2);
    write(state + 48, low2);
  }
}

export function runCascade(sections: i32, from: i32, to: i32, shift: i32, moves: i32, plain: i32): void {
  for (let section = 0; section < sections; section += 2) {
    inline.always(runSections(section, section + 1 < sections, plain != 0, from, to, shift, -8 * moves));
  }
}
