import { expect, test } from "vitest";
import { energyAbove, sliderSweep } from "../../../../test/measure.js";
import { fed, hear, playing, TONE } from "../../../../test/modules.js";
import { at } from "../../../../test/render.js";

const SECONDS = 0.9;
const filter = (options) => ({ kind: "filter", frequency: 1200, rolloff: -24, Q: 2, ...options });
const ladder = filter({ family: "ladder" });

/** A quiet sine, so that nothing distorts, which passes through a module or is multiplied by it. */
function shaping(it, { modules, cables, ...more } = {}) {
  if (!["lfo", "envelope", "signal"].includes(it.kind))
    return fed(it, TONE, { modules, cables: { "source -> it": 1e-4, ...cables }, ...more });
  return playing(undefined, {
    modules: { it, source: TONE, ...modules },
    cables: { "source * it -> output": 1, ...cables },
    ...more,
  });
}

async function expectNoZipper(cases) {
  const heard = await hear(SECONDS, Object.values(cases));
  Object.keys(cases).forEach((name, i) => expect.soft(energyAbove(heard[i], 3000), name).toBeLessThan(-90));
}

const PARAMETERS = [
  [filter(), "frequency", 500, 4000],
  [filter(), "detune", 0, 2400],
  [filter({ type: "bandpass" }), "Q", 0.7, 8],
  [filter({ type: "peaking" }), "gain", -12, 18],
  [filter(), "morph", 0, 1],
  [ladder, "Q", 1, 12],
  [ladder, "drive", 0, 24],
  [ladder, "morph", 0, 1],
  [{ kind: "comb" }, "frequency", 200, 300],
  [{ kind: "comb" }, "detune", -100, 100],
  [{ kind: "comb" }, "resonance", -0.9, 0.9],
  [{ kind: "comb", loopDampening: 2000 }, "loopDampening", 500, 8000],
  [{ kind: "shaper" }, "drive", 0, 24],
  [{ kind: "gain" }, "gain", 0, 1],
  [{ kind: "panner" }, "pan", -1, 1],
  [{ kind: "signal" }, "value", 0, 1],
  [{ kind: "envelope", decay: 0.5 }, "sustain", 0, 1],
  [{ kind: "envelope" }, "exponent", 0.5, 3],
  [{ kind: "lfo" }, "frequency", 1, 20],
  [{ kind: "lfo" }, "phase", 0, 360],
];

const eachParameter = (make) =>
  Object.fromEntries(PARAMETERS.map((row) => [`${row[1]} of ${JSON.stringify(row[0])}`, () => make(...row)]));

test("a slider on any parameter leaves no zipper", () =>
  expectNoZipper(
    eachParameter((it, name, low, high) => {
      const synth = shaping(it);
      for (const { value, time } of sliderSweep(1, 2))
        synth.modules.it[name].setValueAtTime(low + (high - low) * (value - 1), time);
      return synth;
    }),
  ));

test("nor does a cable from an LFO", () =>
  expectNoZipper(
    eachParameter((it, name, low, high) => {
      const more = {
        modules: { lfo: { kind: "lfo", frequency: 5 } },
        cables: { [`lfo -> it.${name}`]: (high - low) / 2 },
      };
      return shaping({ ...it, [name]: (low + high) / 2 }, more);
    }),
  ));

test("an LFO's edges, restarts and the end of its delay do not click on a gain or a cutoff", () => {
  const line = { mode: "mono", notes: [0, 0.45, 0.61].map((time) => ({ time })) };
  const lfos = [{ type: "square" }, { type: "sawtooth" }, { type: "sample-and-hold" }, { phase: 90 }, { delay: 0.05 }];
  const cases = lfos.flatMap((options) =>
    [
      [{ kind: "gain" }, "gain", 1],
      [filter(), "detune", 1800],
    ].map(([it, name, depth]) => [
      `${JSON.stringify(options)} on ${name}`,
      () =>
        shaping(it, {
          ...line,
          modules: { lfo: { kind: "lfo", frequency: 5, ...options } },
          cables: { [`lfo -> it.${name}`]: depth },
        }),
    ]),
  );
  return expectNoZipper(Object.fromEntries(cases));
});

test("a comb does not repeat the step of an edit", () => {
  const lfo = { kind: "lfo", phase: 90 };
  const edited = (changes) => () => {
    const synth = shaping({ kind: "comb", resonance: 0.9 }, { notes: [{ hz: 110 }] });
    at(0.5, () => synth.set(changes));
    return synth;
  };
  return expectNoZipper({
    "of its input": edited({ modules: { more: { ...TONE, phase: 90 } }, cables: { "more -> it": 1e-4 } }),
    "of its pitch": edited({ modules: { lfo }, cables: { "lfo -> it.detune": 100 } }),
    "of the note's pitch": edited({ modules: { lfo }, cables: { "lfo -> output.detune": 100 } }),
  });
});
