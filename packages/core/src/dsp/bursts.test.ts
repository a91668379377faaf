// A sine plays through the kernel's filter, as a node runs it, while one of its controls jumps.
import { describe, expect, test } from "vitest";
import { allowedFor, controlsOf, familiesOf, jumpsOf } from "../../test/bursts.js";
import { wasmArena } from "../../test/engine.js";
import { decibels } from "../../test/signals.js";
import { CIRCUITS, TYPES } from "../../test/specs.js";
import { magnitudeOf, realise, sectionsOf } from "../design/design.js";
import { layOut } from "../design/layout.js";
import { oversampleFactor } from "../design/oversample.js";
import { isBand } from "../design/types.js";
import { CHUNK, CONTROL_NAMES, ControlFeed, createAudio, defaultLimits, LiveFilter } from "../process/index.js";

const RATE = 8000;
const LEVEL = 0.5;
/** In blocks. The jump comes in the middle, when the sharpest of these filters has settled. */
const JUMP = 160;
const STEADY = 16;
const ROLLOFFS = Array.from({ length: 32 }, (_, i) => -6 * (i + 1));

/** Those that differ. A circuit steeper than -24 acts as -24, and a band's slopes come in steps of 12 dB. */
const rolloffsOf = (type, family) =>
  CIRCUITS.includes(family) ? ROLLOFFS.slice(0, 4) : ROLLOFFS.filter((rolloff) => !isBand(type) || rolloff % 12 === 0);

function layoutOf({ type, family, rolloff }) {
  const step = family === "linkwitz-riley" ? 2 : 1;
  const order = step * Math.ceil(rolloff / (isBand(type) ? -12 : -6) / step);
  return layOut({ family, type, order, ripple: 1, attenuation: 60, halfPower: true });
}

/** The peak of each block. The sine fades in, so that its start rings nothing, and the right channel is its cosine. */
function peaksOf(jump, hz) {
  const layout = layoutOf(jump);
  const arena = wasmArena();
  const feeds = CONTROL_NAMES.map(() => new ControlFeed(arena));
  const audio = createAudio(arena, 4);
  const factor = oversampleFactor("auto", layout.circuit?.oversampling ?? 1, RATE);
  const filters = [{ layout, limits: defaultLimits(RATE), smoothing: 0.01 }];
  const filter = new LiveFilter(arena, { factor, filters }, [feeds], RATE);
  const samples = arena.kernel.samples.subarray(audio / 8, audio / 8 + 2 * CHUNK);
  const set = (name, value) => feeds[CONTROL_NAMES.indexOf(name)].feed(Float64Array.of(value), 0, CHUNK);
  for (const name of CONTROL_NAMES) set(name, jump[name] ?? 0);

  const [turnCos, turnSin] = [Math.cos, Math.sin].map((part) => part((2 * Math.PI * hz) / RATE));
  const phasor = Float64Array.of(0, LEVEL);
  const peaks = Array.from({ length: 2 * JUMP }, (_, block) => {
    if (block === JUMP) set(jump.control, jump.to);
    let sin = phasor[0];
    let cos = phasor[1];
    for (let i = 0; i < CHUNK; i++) {
      const fade = Math.min(1, (2 * (block * CHUNK + i)) / RATE);
      samples[2 * i] = fade * sin;
      samples[2 * i + 1] = fade * cos;
      const turned = sin * turnCos + cos * turnSin;
      cos = cos * turnCos - sin * turnSin;
      sin = turned;
    }
    phasor.set([sin, cos]);
    filter.process(audio, { at: 0, frames: CHUNK, onset: -1, flushes: true }, block * CHUNK, true);
    let peak = 0;
    for (let i = 0; i < samples.length; i++) peak = Math.max(peak, Math.abs(samples[i]));
    return peak;
  });
  arena.free();
  return peaks;
}

/** Decibels by which the peak after the jump passes the input's, the steady peaks before and after, and `gain`. */
function burstOf(jump, hz, gain = 1) {
  const peaks = peaksOf(jump, hz);
  const steady = Math.max(LEVEL, LEVEL * gain, ...peaks.slice(JUMP - STEADY, JUMP), ...peaks.slice(-STEADY));
  return decibels(Math.max(...peaks.slice(JUMP)) / steady);
}

/** The most that a filter at rest gives a sine, at any cutoff that a jump passes through. */
function loudestOnTheWay(jump, hz) {
  const layout = layoutOf(jump);
  const sections = sectionsOf(layout, { ...jump, drive: 0 });
  const cutoffs = Array.from({ length: 101 }, (_, i) => jump.frequency * (jump.to / jump.frequency) ** (i / 100));
  return Math.max(...cutoffs.map((cutoff) => magnitudeOf(realise(layout, sections, cutoff, RATE))(hz)));
}

describe.each(TYPES)("in a %s of any rolloff", (type) => {
  test("a jump of Q, gain or morph stays within the overshoot that the manual gives", () => {
    const measured = familiesOf(type)
      .flatMap((family) =>
        controlsOf(type).flatMap((control) => jumpsOf({ type, family, control }, rolloffsOf(type, family))),
      )
      .map((jump) => ({ ...jump, burst: burstOf(jump, jump.frequency) }));
    expect(measured.filter((jump) => !(jump.burst < allowedFor(jump)))).toEqual([]);
  });

  test("a jump of a Butterworth's cutoff, away from the sine or onto it, does too", () => {
    const measured = jumpsOf({ type, family: "butterworth", control: "frequency" }, ROLLOFFS).flatMap((jump) =>
      [jump.frequency, jump.to].map((hz) => ({ ...jump, hz, burst: burstOf(jump, hz, loudestOnTheWay(jump, hz)) })),
    );
    expect(measured.filter((jump) => !(jump.burst < allowedFor(jump)))).toEqual([]);
  });
});
