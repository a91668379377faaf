// Random calls on a node that a chord of sines plays through, with Tone's class as the oracle.
import fc from "fast-check";
import * as Tone from "tone";
import { expect, test } from "vitest";
import { peak } from "../../test/measure.js";
import { hundredths, LENGTHS, oneOf, TIMES } from "../../test/notation.js";
import { at, play, signal } from "../../test/render.js";
import { AGE, disagreements, forAllScores, later, playBoth, stepsOf } from "../../test/side-by-side.js";
import * as Switched from "../compat/index.js";

const SECONDS = 0.8;
const WHEN = hundredths(0, 0.5);
const PROBES = [200, 700, 2000, 6000];

/** Every way to move a Signal or Param to one of `values`. */
function moves(name, values) {
  const call = (method, ...args) => fc.tuple(WHEN, oneOf(`${name}.${method}`), values, ...args);
  return fc.oneof(
    steps(name, values),
    call("linearRampTo", LENGTHS, TIMES),
    call("targetRampTo", LENGTHS, TIMES),
    call("setTargetAtTime", oneOf("+0", "+16n"), oneOf(0.05)),
  );
}

function steps(name, values) {
  return fc.oneof(
    fc.tuple(WHEN, oneOf(`${name}.value.=`), values),
    fc.tuple(WHEN, oneOf(`${name}.setValueAtTime`), values, TIMES),
    fc.tuple(
      WHEN,
      oneOf("set"),
      values.map((value) => ({ [name]: value })),
    ),
  );
}

const assignments = (name, values) =>
  fc.oneof(
    fc.tuple(WHEN, oneOf(`${name}.=`), values),
    fc.tuple(
      WHEN,
      oneOf("set"),
      values.map((value) => ({ [name]: value })),
    ),
  );

/** @param make - Gets the library, and whether it is ours. Ours is `buttertone/tone`, whose classes have Tone's sound. */
async function expectAlike(make, calls, { probes = PROBES, floor = 0.03, share = 0.05, glides, conduct } = {}) {
  const chord = signal(AGE + SECONDS, (time) => probes.reduce((sum, hz) => sum + Math.sin(2 * Math.PI * hz * time), 0));
  const fed = (library) => {
    const nodes = [make(library === Tone ? Tone : Switched, library !== Tone)].flat();
    Tone.connect(play([chord]), nodes[0]);
    return nodes;
  };
  const pair = await playBoth(SECONDS, fed, stepsOf(calls), conduct);
  expect(peak(pair[1])).toBeGreaterThan(0.1);
  expect(disagreements(pair, probes, { floor, share, glides })).toEqual([]);
}

const some = (...calls) => fc.array(fc.oneof(...calls), { minLength: 2, maxLength: 5 });
const CUTOFFS = oneOf(
  300,
  1000,
  4000,
  "A5",
  "1500hz",
  "2500",
  later(() => Tone.Frequency(90, "midi")),
);

test("Filter follows its Signals", () => {
  const shape = fc.record({
    type: oneOf("lowpass", "highpass", "bandpass", "notch", "peaking", "lowshelf", "highshelf"),
    rolloff: oneOf(-12, -24, "-48"),
  });
  const calls = some(
    moves("frequency", CUTOFFS),
    fc.tuple(WHEN, oneOf("frequency.rampTo", "frequency.exponentialRampTo"), CUTOFFS, LENGTHS, TIMES),
    moves("detune", oneOf(-700, 0, 1200)),
    moves("Q", oneOf(0.5, 1, 2)),
    moves("gain", oneOf(-4, 0, 3)),
  );
  return forAllScores(16, fc.tuple(shape, calls), ([options, list]) =>
    expectAlike(({ Filter }, ours) => new Filter({ ...options, frequency: 900, ...(ours && { smoothing: 0 }) }), list, {
      share: 0.1,
    }),
  );
});

const autoFilter =
  (options) =>
  ({ AutoFilter }, ours) =>
    new AutoFilter({
      baseFrequency: 400,
      octaves: 3,
      ...options,
      ...(ours && { filter: { smoothing: 0 } }),
    });
const SWEEPS = fc.record({ frequency: oneOf(2, "4n", "3hz"), type: oneOf("sine", "triangle"), depth: oneOf(0.5, 1) });

test("AutoFilter starts, stops and follows its controls", () => {
  const calls = some(
    moves("wet", oneOf(0, 0.4, 1)),
    moves("depth", oneOf(0, 0.6, 1)),
    moves("frequency", oneOf(1, "8n", "2n")),
    assignments("baseFrequency", oneOf(300, "A4", "500")),
    assignments("octaves", oneOf(2.5, 3, "3.5")),
  );
  const run = fc.tuple(fc.tuple(oneOf(0), oneOf("start"), TIMES), fc.tuple(hundredths(0.3, 0.7), oneOf("stop"), TIMES));
  // Ours takes 20 ms to reach a new range.
  const glidesIn = (list) =>
    list.filter((call) => /baseFrequency|octaves/.test(JSON.stringify(call))).map(([time]) => time);
  return forAllScores(12, fc.tuple(SWEEPS, run, calls), ([options, ends, list]) =>
    expectAlike(autoFilter(options), [...ends, ...list], { glides: glidesIn(list) }),
  );
});

test("a synced AutoFilter follows the Transport", () => {
  const score = fc.tuple(SWEEPS, oneOf(undefined, 0, "16n", "0:0:2"), oneOf(60, 180), oneOf("stop", "pause"));
  return forAllScores(6, score, ([options, start, bpm, halt]) => {
    const conduct = (transport) => {
      transport.start(AGE + 0.05)[halt](AGE + 0.6);
      at(AGE + 0.3, () => (transport.bpm.value = bpm));
    };
    return expectAlike(
      autoFilter(options),
      [
        [0, "sync"],
        [0, "start", start],
      ],
      { conduct },
    );
  });
});

test("Phaser follows its controls", () => {
  const calls = some(
    moves("wet", oneOf(0, 0.3, 1)),
    moves("Q", oneOf(0.7, 1.5)),
    moves("frequency", oneOf(0.5, "1n")),
    assignments("baseFrequency", oneOf(300, "A4")),
    assignments("octaves", oneOf(1, "2")),
  );
  return forAllScores(6, calls, (list) =>
    expectAlike(({ Phaser }) => new Phaser({ stages: 2, Q: 1, octaves: 2, wet: 0.4 }), list, {
      glides: list.map(([time]) => time),
      floor: 0.1,
    }),
  );
});

test("AutoWah follows its controls", () => {
  const calls = some(
    moves("wet", oneOf(0.5, 1)),
    moves("Q", oneOf(0, 2)),
    moves("gain", oneOf(1, 3)),
    assignments("baseFrequency", oneOf(150, "A3")),
    assignments("octaves", oneOf(3, "4")),
    assignments("sensitivity", oneOf(12, 18)),
  );
  const make = ({ AutoWah }) => new AutoWah({ octaves: 4, sensitivity: 15 });
  return forAllScores(6, calls, (list) =>
    expectAlike(make, list, { glides: list.map(([time]) => time), floor: 0.1, share: 0.12 }),
  );
});

test("EQ3 follows its levels", () => {
  const calls = some(...["low", "mid", "high"].map((band) => moves(band, oneOf(-6, -2, 0, 3))));
  const make = ({ EQ3 }, ours) => new EQ3({ lowFrequency: 300, highFrequency: 7000, ...(ours && { smoothing: 0 }) });
  return forAllScores(8, calls, (list) => expectAlike(make, list, { probes: [75, 300, 1500, 7000] }));
});

test("MultibandCompressor follows its bands", () => {
  const calls = some(
    ...["low", "mid"].map((band) => moves(`${band}.threshold`, oneOf(-20, -12))),
    steps("mid.ratio", oneOf(2, 4)),
  );
  const make = ({ MultibandCompressor }) => new MultibandCompressor({ lowFrequency: 300, highFrequency: 7000 });
  return forAllScores(3, calls, (list) => expectAlike(make, list, { probes: [75, 300, 1500, 7000] }));
});

test("MultibandSplit follows its splits", () => {
  const calls = some(steps("lowFrequency", oneOf(100, "G2", "9000hz")), steps("highFrequency", oneOf(12000, "A9")));
  return forAllScores(6, fc.tuple(oneOf("low", "mid"), calls), ([band, list]) => {
    // With this split the probe is in the band, so every score ends with something to hear.
    const lowFrequency = band === "low" ? 9000 : 100;
    const make = ({ MultibandSplit }, ours) => {
      const split = new MultibandSplit({
        lowFrequency,
        highFrequency: 12000,
        ...(ours && { smoothing: 0 }),
      });
      return [split, split[band]];
    };
    return expectAlike(make, [[0.7, "set", { lowFrequency }], ...list], { probes: [1000], floor: 0.15 });
  });
});
