// Random scores, with Tone's class as the oracle. They keep clear of what differences.tone.test.ts covers.
import fc from "fast-check";
import * as Tone from "tone";
import { describe, expect, test } from "vitest";
import { peak } from "../../test/measure.js";
import {
  hundredths,
  KEYS,
  LENGTHS,
  oneOf,
  PAST,
  PRESENT,
  SOON,
  spellings,
  TIMES,
  VELOCITIES,
} from "../../test/notation.js";
import { at } from "../../test/render.js";
import { AGE, disagreements, forAllScores, playBoth, stepsOf } from "../../test/side-by-side.js";
import * as Switched from "../compat/index.js";

const PITCHES = KEYS.map(Tone.mtof);
const SINE = { oscillator: { type: "sine" }, envelope: { attack: 0.02, release: 0.1 } };
// A voice that Tone uses again starts its filter envelope from where that has got to, so here it is over by then.
// No attack is as long as a note: Tone loses a ramp that ends just as it is let go.
const SWEEP = { attack: 0.093, release: 0.01, baseFrequency: 900, octaves: 2 };
const filtered = (library) => ({
  ...structuredClone(SINE),
  filterEnvelope: { ...SWEEP },
  ...(library !== Tone && { filter: { family: "biquad" } }),
});

const POLYPHONIC = {
  "PolySynth of Synth": (library) => new library.PolySynth(Tone.Synth, structuredClone(SINE)),
  "PolySynth of MonoSynth": (library) => new library.PolySynth(Tone.MonoSynth, filtered(library)),
  "PolySynth of MonoSynth from buttertone/tone": (library) => {
    const { PolySynth, MonoSynth } = library === Tone ? Tone : Switched;
    return new PolySynth(MonoSynth, filtered(Tone));
  },
};
/** Their modulators are far above the keys, whose levels are what is compared. */
const MODULATED = {
  ...SINE,
  volume: 10,
  harmonicity: 5.3,
  modulation: { type: "sine" },
  modulationEnvelope: { attack: 0.02, release: 0.01 },
};
const OTHER_VOICES = {
  FMSynth: [Tone.FMSynth, { ...MODULATED, modulationIndex: 12 }],
  AMSynth: [Tone.AMSynth, { ...MODULATED, volume: 16 }],
  "a subclass": [class extends Tone.Synth {}, SINE],
};
const MONOPHONIC = {
  MonoSynth: (library) => new library.MonoSynth(filtered(library)),
  "MonoSynth from buttertone/tone": (library) => new (library === Tone ? Tone : Switched).MonoSynth(filtered(Tone)),
};

const ENVELOPES = fc.record({
  envelope: fc.record(
    {
      attack: oneOf(0, 0.02, 0.083, "32n", "0.04"),
      decay: oneOf(0, 0.05, 0.3, "16n"),
      sustain: oneOf(0, 0.2, 0.5, 1, "0.8"),
      release: oneOf(0, 0.03, 0.15, "32n"),
      attackCurve: oneOf("linear", "exponential"),
    },
    { requiredKeys: [] },
  ),
});
const CHANGES = fc.oneof(ENVELOPES, fc.record({ volume: oneOf(-12, -3, 0, "-6") }));
/** Every score begins with an envelope of its own. */
const OPENING = ENVELOPES.map((options) => [[0, "set", options]]);
const changes = (seconds) => fc.array(fc.tuple(hundredths(0, seconds), oneOf("set"), CHANGES), { maxLength: 3 });

/** The calls that play some keys, starting at `time`. A rest may stand among them. */
function phrase(keys, time, chords) {
  const notes = fc
    .tuple(...keys.map(spellings), ...(chords ? [oneOf([], [null])] : []))
    .map((list) => (chords ? list.flat() : list[0]));
  const lengths = chords ? fc.oneof(LENGTHS, fc.array(LENGTHS, { minLength: 1, maxLength: 2 })) : LENGTHS;
  const timed = fc.tuple(notes, lengths, TIMES, VELOCITIES).map((args) => [[time, "triggerAttackRelease", ...args]]);
  const held = fc.tuple(notes, TIMES, VELOCITIES, fc.oneof(PRESENT, SOON), chords ? fc.boolean() : oneOf(false));
  return fc.oneof(
    timed,
    held.map(([note, start, velocity, end, endless]) => [
      endless
        ? [time, "triggerAttackRelease", note, Infinity, start, velocity]
        : [time, "triggerAttack", note, start, velocity],
      [time + 0.2, "triggerRelease", ...(chords ? [note] : []), end],
    ]),
  );
}

function differences(pair, glides) {
  // In the one window in which a note starts or ends abruptly, its click is heard at every pitch.
  const passing = disagreements(pair, PITCHES, { floor: 0.06, share: 0.1, glides });
  // Offline, Tone starts a note that it has waited for only at the next block. In Firefox, its swept filter
  // puts a little of each note at the other pitches.
  const sustained = disagreements(pair, PITCHES, {
    floor: 0.003,
    share: 0.03,
    glides,
    lag: 128,
    leak: 0.02,
    windows: 2,
  });
  return [...passing, ...sustained];
}

test("the comparison notices that the quietest note of any score has lost its sustain", async () => {
  const make = (library) => {
    const envelope = { attack: 0.02, decay: 0.05, sustain: library === Tone ? 0.2 : 0 };
    return new library.PolySynth(Tone.Synth, { ...structuredClone(SINE), envelope, volume: -12 });
  };
  const pair = await playBoth(0.4, make, stepsOf([[0, "triggerAttackRelease", "A4", 0.2, undefined, 0.2]]));
  expect(differences(pair)).toContain("440 Hz at 0.08 s: 0.000, where Tone has 0.010");
});

async function expectAlike(seconds, make, calls, conduct) {
  const pair = await playBoth(seconds, make, stepsOf(calls), conduct);
  const glides = calls.filter(([, method, options]) => method === "set" && "volume" in options).map(([time]) => time);
  expect(differences(pair, glides)).toEqual([]);
  return peak(pair[1]);
}

/** Runs a property, and sees that most of its scores were heard. */
async function expectAllAlike(runs, scores, play) {
  let heard = 0;
  await forAllScores(runs, scores, async (score) => void (heard += Number((await play(score)) > 0.1)));
  expect(heard).toBeGreaterThan(0.7 * runs);
}

/** What is done to the Transport, which starts with the score. */
const CONDUCTING = fc.record({
  tempo: fc.option(fc.tuple(hundredths(0.05, 0.5), oneOf(60, 90, 200), oneOf(0, 0.2))),
  loopEnd: fc.option(oneOf("0:1", 0.6)),
  halt: fc.option(
    fc.tuple(
      oneOf("stop", "pause"),
      hundredths(0.2, 0.8).map((time) => time + 0.005),
    ),
  ),
});

function conductor({ tempo, loopEnd, halt }) {
  return (transport) => {
    if (loopEnd) transport.set({ loop: true, loopEnd });
    transport.start(AGE + 0.01);
    if (tempo)
      at(AGE + tempo[0], () =>
        tempo[2] ? transport.bpm.rampTo(tempo[1], tempo[2]) : (transport.bpm.value = tempo[1]),
      );
    if (halt) transport[halt[0]](AGE + halt[1]);
  };
}

const PLACES = [oneOf(0, "0:0"), oneOf(0.125, "16n", "0:0:1", "48i"), oneOf("8n", { "16n": 2 }, "0.25")];

/** A voice that Tone uses again starts its envelope from where that was left, which with no sustain may be the peak. */
function withFreshVoices(poly) {
  if (poly._availableVoices) poly._availableVoices.push = () => 0;
  return poly;
}

function playChords(runs, make) {
  const chords = [[0], [1, 2], [3], [4, 5, 6], [7]].map((indices) => indices.map((i) => KEYS[i]));
  const phrases = chords.map((keys) => hundredths(0, 0.5).chain((time) => phrase(keys, time, true)));
  const score = fc.tuple(OPENING, changes(0.6), ...phrases).map((parts) => parts.flat());
  return expectAllAlike(runs, score, (calls) => expectAlike(1.08, (library) => withFreshVoices(make(library)), calls));
}

function followTransport(runs, make) {
  const notes = PLACES.map((place, i) =>
    fc.tuple(oneOf(0), oneOf("triggerAttackRelease"), spellings(KEYS[i]), oneOf("16n", 0.1, "16n."), place, VELOCITIES),
  );
  const held = fc.tuple(oneOf(0), oneOf("triggerAttack"), spellings(KEYS[3]), oneOf("16n", "+8n"));
  const score = fc.tuple(fc.tuple(...notes, held), CONDUCTING);
  return expectAllAlike(runs, score, ([calls, conducting]) =>
    expectAlike(1, make, [[0, "sync"], ...calls], conductor(conducting)),
  );
}

describe.each(Object.entries(OTHER_VOICES))("PolySynth of %s", (_, [Voice, options]) => {
  const make = (library) => new library.PolySynth(Voice, structuredClone(options));
  test("plays notes and chords, with changes between them", () => playChords(3, make));
  test("follows the Transport through changes of tempo, loops and stops", () => followTransport(2, make));
});

describe.each(Object.entries(POLYPHONIC))("%s", (_, make) => {
  test("plays notes and chords, with changes between them", () => playChords(12, make));

  test("lets go of all at any time", () => {
    const strikes = KEYS.slice(0, 3).map((key) =>
      fc.tuple(hundredths(0, 0.1), oneOf("triggerAttack"), spellings(key), TIMES),
    );
    const next = fc.tuple(oneOf(0.3), oneOf("triggerAttack"), spellings(KEYS[3]), TIMES);
    const score = fc.tuple(...strikes, fc.tuple(oneOf(0.3), oneOf("releaseAll"), TIMES), next);
    return expectAllAlike(5, score, (calls) => expectAlike(0.64, make, calls));
  });

  test("ends notes that were struck or let go in the past", () => {
    const times = fc.oneof(PAST, PRESENT);
    return forAllScores(
      5,
      fc.tuple(spellings(KEYS[0]), times, times, fc.boolean()),
      async ([note, start, end, all]) => {
        const calls = [
          [0.04, "triggerAttack", note, start],
          all ? [0.4, "releaseAll", end] : [0.4, "triggerRelease", note, end],
        ];
        const pair = await playBoth(0.72, make, stepsOf(calls));
        // Tone leaves out of a late note what lay in the past, so only its start and its end are alike.
        for (const samples of pair)
          expect([peak(samples.subarray(0, 1800)), peak(samples.subarray(-8000))]).toEqual([0, 0]);
        expect(peak(pair[0].subarray(12000, 19000))).toBeGreaterThan(0.2);
      },
    );
  });

  test("follows the Transport through changes of tempo, loops and stops", () => followTransport(8, make));
});

describe.each(Object.entries(MONOPHONIC))("%s", (_, monoSynth) => {
  test("plays a line, with changes between its notes", () => {
    const phrases = [0, 0.4, 0.8].map((time, i) => phrase([KEYS[i]], time, false));
    const score = fc.tuple(OPENING, changes(0.8), ...phrases).map((parts) => parts.flat());
    return expectAllAlike(8, score, (calls) => expectAlike(1.2, monoSynth, calls));
  });

  test("follows the Transport through changes of tempo, loops and stops", () => {
    const notes = [0, 2].map((i) =>
      fc.tuple(oneOf(0), oneOf("triggerAttackRelease"), spellings(KEYS[i]), oneOf("16n", 0.1), PLACES[i]),
    );
    const score = fc.tuple(fc.tuple(...notes), CONDUCTING);
    return expectAllAlike(5, score, ([calls, conducting]) =>
      expectAlike(1, monoSynth, [[0, "sync"], ...calls], conductor(conducting)),
    );
  });
});
