import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { forAll } from "../../test/specs.js";
import { NotePolicy } from "./index.js";

const BLOCK = 1 / 375;
/** No event falls on the end of a release, where a rounding error would decide which comes first. */
const RELEASE = 0.0511;

const rounded = (value) => (typeof value === "number" ? Number(value.toFixed(6)) : value);

/** Voices that write down what they are told, and refuse to be used once the policy has given them up. */
function recorder(onSteal = () => undefined) {
  const [calls, alive] = [[], new Set()];
  function log(name, voice, time, ...rest) {
    if (!alive.has(voice)) throw new Error(`${name} on a voice that has ended`);
    calls.push([name, voice.note.id, rounded(time), ...rest.map(rounded)]);
  }
  function end(name, voice, time) {
    log(name, voice, time);
    if (time < voice.released + RELEASE) onSteal(voice, [...alive], time);
    alive.delete(voice);
  }
  const voices = {
    start(note, time, entrance) {
      const voice = { note, start: time, released: Infinity };
      alive.add(voice);
      log("start", voice, time, ...(entrance ? [entrance] : []));
      return voice;
    },
    carryOn: (voice, note, tied, time) =>
      log(tied ? "tie" : "strike", Object.assign(voice, { note, released: Infinity }), time),
    jump: (voice, control, value, smoothed, time) => log("jump", voice, time, control, value, smoothed),
    ramp: (voice, control, value, seconds, time) => log("ramp", voice, time, control, value, seconds),
    release: (voice, time) => log("release", Object.assign(voice, { released: time }), time),
    levelOf: ({ note }) => note.velocity,
    isOver: ({ released }, time) => time >= released + RELEASE,
    steal: (voice, time) => end("steal", voice, time),
    stop: (voice, time) => end("stop", voice, time),
  };
  return { calls, alive, voices };
}

/** Plays events block by block, as a worklet does. Each arrives `lead` seconds before its time. */
function play(events, { polyphony = 32, lead = Infinity, seconds = 2, onSteal } = {}) {
  const { calls, alive, voices } = recorder(onSteal);
  const policy = Object.assign(new NotePolicy(voices), { polyphony });
  let [waiting, most] = [events, 0];
  for (let now = 0; now < seconds; now += BLOCK) {
    const arrives = ({ time }) => time <= now + lead;
    for (const event of waiting.filter(arrives)) policy.schedule(event);
    waiting = waiting.filter((event) => !arrives(event));
    policy.run(now, now - 1.5 * BLOCK);
    most = Math.max(most, alive.size);
  }
  return { calls, alive, policy, most };
}

const attack = (id, time, more) => ({
  kind: "attack",
  id,
  time,
  frequency: 440,
  velocity: 1,
  duration: Infinity,
  ...more,
});
const only = (calls, ...names) => calls.filter(([name]) => names.includes(name));

describe("over random keys, handles, durations, modes, pedals and limits", () => {
  const times = (most) => fc.integer({ min: 0, max: most }).map((n) => n / 50);
  const change = fc.record({
    after: times(10),
    seconds: times(10),
    values: fc.record(
      { frequency: fc.constantFrom(300, 500), pan: fc.constant(1), volume: fc.constant(-6) },
      { requiredKeys: [] },
    ),
  });
  const notesIn = (modes) =>
    fc.array(
      fc.record({
        time: times(30),
        length: times(15),
        frequency: fc.constantFrom(220, 330, 440, 445),
        velocity: fc.constantFrom(0.2, 0.5, 1),
        mode: fc.constantFrom(...modes),
        portamento: times(5),
        named: fc.boolean(),
        endedBy: fc.constantFrom("duration", "key", "handle", "earlyHandle", "releaseAll", "drop"),
        changes: fc.array(change, { maxLength: 2 }),
      }),
      { minLength: 1, maxLength: 24, size: "max" },
    );
  const score = fc.record({
    notes: fc.constantFrom(["poly"], ["mono"], ["legato"], ["poly", "mono", "legato"]).chain(notesIn),
    pedal: fc.tuple(times(30), times(20)),
    polyphony: fc.integer({ min: 1, max: 8 }),
  });

  /** A sustain pedal reaches the policy as it does from MIDI: the keys that come up under it do so when it is lifted. */
  function eventsOf({ notes, pedal: [down, length] }) {
    const sustained = (time) => (time >= down && time < down + length ? down + length : time);
    return notes.flatMap(({ time, length, endedBy, changes, ...note }, id) => {
      const end = time + length;
      const ends = {
        duration: [],
        key: { kind: "keyUp", time: sustained(end), frequency: note.frequency, named: note.named, lastId: id },
        handle: { kind: "release", time: sustained(end), id },
        earlyHandle: { kind: "release", time, asked: time - length, order: time - length, id },
        releaseAll: { kind: "releaseAll", time: end, lastId: id },
        drop: { kind: "drop", time: end, id },
      };
      const duration = endedBy === "duration" ? length : Infinity;
      return [
        attack(id, time, { ...note, duration, awaitsKeyUp: endedBy === "key" }),
        ...changes.map(({ after, ...rest }) => ({ kind: "change", id, time: time + after, ...rest })),
      ].concat(ends[endedBy]);
    });
  }

  /** A key that is struck again as it comes up is the next note, and needs a release of its own. */
  const lastKeysUp = [220, 330, 440, 445].map((frequency) => ({
    kind: "keyUp",
    time: 1.1,
    frequency,
    lastId: Infinity,
  }));
  const isStruckTwice = ({ notes }) => notes.some((a) => a.endedBy === "key" && a.length === 0);

  test("every note ends and is forgotten, and no more sound than the limit", () => {
    forAll(400, score, (given) => {
      const events = [...eventsOf(given), ...(isStruckTwice(given) ? lastKeysUp : [])];
      const { alive, policy, most } = play(events, { ...given, seconds: 1.3 });
      expect([alive.size, policy.notes.length, policy.byId.size, policy.next]).toEqual([0, 0, 0, Infinity]);
      expect(most).toBeLessThanOrEqual(given.polyphony);
    });
  });

  test("no held note of the newest chord is stolen while an older note sounds", () => {
    let steals = 0;
    const held = score.map((given) => ({
      ...given,
      notes: given.notes.filter(({ endedBy }) => !/drop|early/.test(endedBy)),
    }));
    forAll(400, held, (given) => {
      function onSteal(stolen, alive, time) {
        steals++;
        // A chord is notes that were struck within 50 ms.
        const isNew = ({ note }) => time - note.time < 0.05 && note.mode === "poly";
        const older = alive.filter((voice) => voice.note.time < stolen.note.time - 1e-6 && voice.note.mode === "poly");
        if (isNew(stolen) && stolen.released === Infinity) expect(older).toEqual([]);
      }
      play(eventsOf(given), { ...given, seconds: 0.7, onSteal });
    });
    expect(steals).toBeGreaterThan(200);
  });

  test("the result does not depend on how early the events arrive", () => {
    forAll(200, score, times(20), (given, lead) => {
      const callsWith = (lead) => play(eventsOf(given), { ...given, lead, seconds: 1.2 }).calls;
      expect(callsWith(lead + BLOCK)).toEqual(callsWith(Infinity));
    });
  });
});

test.each([
  ["in pairs", (pairs) => pairs.flat()],
  ["last first", (pairs) => pairs.toReversed().flat()],
  ["releases first", (pairs) => [...pairs.map(([, up]) => up), ...pairs.map(([down]) => down)]],
])("each release of a pitch ends its own note, when they are scheduled %s", (_, arrange) => {
  const pairs = Array.from({ length: 8000 }, (_, id) => [
    attack(id, id, { awaitsKeyUp: true }),
    { kind: "keyUp", time: id + 0.5, frequency: 440, lastId: 0 },
  ]);
  const { calls, voices } = recorder();
  const policy = new NotePolicy(voices);
  for (const event of arrange(pairs)) policy.schedule(event);
  policy.run(8000);
  expect(only(calls, "release").filter(([, id, time]) => time === id + 0.5)).toHaveLength(8000);
});

test.each([
  ["poly", 32],
  ["mono", 512],
])("of 10,000 %s notes that are never released, %d are remembered", (mode, count) => {
  const policy = Object.assign(new NotePolicy(recorder().voices), { polyphony: 32 });
  for (let id = 0; id < 10000; id++) policy.schedule(attack(id, id >> 10, { mode }));
  policy.run(10);
  expect(policy.byId.size).toBe(count);
  expect(policy.notes.at(-1).attack.id).toBe(9999);
});

test("a release that was called after its note ends it, though it is timed earlier", () => {
  const events = [
    attack(1, 0.2, { awaitsKeyUp: true }),
    { kind: "keyUp", time: 0.15, order: 0.25, frequency: 440, lastId: 1 },
  ];
  expect(only(play(events).calls, "release")).toEqual([["release", 1, 0.25]]);
});

test("a tie is undone if the key before it comes up within a tick, and only then", () => {
  const legato = (count) => ({ mode: "legato", tick: { count, seconds: 0.0025 } });
  const heard = (end) => {
    const events = [attack(1, 0, legato(0)), attack(2, 0.25, legato(100)), { kind: "release", id: 1, time: end }];
    return only(play(events).calls, "tie", "strike").map(([name]) => name);
  };
  expect([0.25, 0.2525, 0.255].map(heard)).toEqual([["strike"], ["tie", "strike"], ["tie"]]);
});

test("a key that is returned to gets back its pressure, timbre and pan", () => {
  const { calls } = play([
    attack(1, 0, { mode: "mono" }),
    { kind: "change", id: 1, time: 0, values: { pressure: 1, timbre: 0.5, pan: -1 }, seconds: 0 },
    attack(2, 0.1, { mode: "mono", duration: 0.1 }),
  ]);
  const valuesAt = (at) => only(calls, "jump").flatMap(([, , time, , value]) => (time === at ? value : []));
  expect([0, 0.1, 0.2].map(valuesAt)).toEqual([
    [1, 0.5, -1],
    [0, 0, 0],
    [1, 0.5, -1],
  ]);
});

test("after missed blocks, only the notes that are still held start, and they end on time", () => {
  const { calls, voices } = recorder();
  const policy = Object.assign(new NotePolicy(voices), { polyphony: 8 });
  const events = [attack(1, 0.1, { duration: 0.2 }), attack(2, 0.1), { kind: "release", id: 2, time: 0.2 }];
  for (const event of [...events, attack(3, 0.1, { duration: 1.4 })]) policy.schedule(event);
  policy.run(1, 1, true);
  policy.run(1.51);
  expect(calls).toEqual([
    ["start", 3, 1, "missed"],
    ["release", 3, 1.5],
  ]);
});
