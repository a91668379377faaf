// core/src/dsp/modules has the tests against closed forms, and those of aliasing.
import * as Tone from "tone";
import { expect, test } from "vitest";
import { energyAbove, errorLevel, sliderSweep } from "../../../../test/measure.js";
import { hear, playing } from "../../../../test/modules.js";
import { at } from "../../../../test/render.js";
import { amplitudeOf } from "../../../../test/side-by-side.js";

const HZ = 250;
const notes = [{ hz: HZ }];
const FRAMES = [
  [1, 0.5, 0, -0.3],
  [0.2, 0, 1],
];
const oscillator = (options) => ({ kind: "oscillator", ...options });

/** The browser's own oscillator, of a type or of some partials, through a gain. */
function native(wave, frequency, level = 1) {
  const context = Tone.getContext();
  const [source, gain] = [context.createOscillator(), new Tone.Gain(level)];
  if (typeof wave === "string") source.type = wave;
  else source.setPeriodicWave(context.createPeriodicWave([0, ...wave].fill(0), [0, ...wave]));
  source.frequency.value = frequency;
  source.start(0);
  Tone.connect(source, gain);
  return Object.assign(gain, { source });
}

function sumOf(...nodes) {
  const sum = new Tone.Gain();
  for (const node of nodes) node.connect(sum);
  return sum;
}

test("each wave has the partials of an OscillatorNode's", async () => {
  const types = ["sine", "square", "triangle", "sawtooth"];
  const makers = types.flatMap((type) => [() => playing(oscillator({ type }), { notes }), () => native(type, HZ)]);
  const heard = await hear(0.2, makers);
  types.forEach((type, i) => {
    for (const n of [1, 2, 3, 8, 31])
      expect(amplitudeOf(heard[2 * i], n * HZ), type).toBeCloseTo(amplitudeOf(heard[2 * i + 1], n * HZ), 2);
  });
});

test("partials, a wavetable and through-zero FM match the browser's nodes, sample for sample", async () => {
  const pairs = {
    partials: [() => playing(oscillator({ partials: FRAMES[0] }), { notes }), () => native(FRAMES[0], HZ)],
    wavetable: [
      () => playing({ kind: "wavetable", frames: FRAMES, position: 0.3 }, { notes }),
      () => sumOf(native(FRAMES[0], HZ, 0.7), native(FRAMES[1], HZ, 0.3)),
    ],
    fm: [
      () =>
        playing(oscillator({ partials: FRAMES[0] }), {
          notes,
          modules: { modulator: oscillator({ harmonicity: 1.5 }) },
          cables: { "modulator -> it.fm": 2 },
        }),
      () => {
        const carrier = native(FRAMES[0], HZ);
        Tone.connect(native("sine", 1.5 * HZ, 2 * HZ), carrier.source.frequency);
        return carrier;
      },
    ],
  };
  const heard = (await hear(0.05, Object.values(pairs).flat())).map((samples) => samples.subarray(16));
  Object.keys(pairs).forEach((name, i) =>
    expect.soft(errorLevel(heard[2 * i], heard[2 * i + 1]), name).toBeLessThan(-60),
  );
});

/** Each has few partials, so that all above 4 kHz is zipper. */
const PARAMETERS = [
  [oscillator(), "frequency", 200, 400],
  [oscillator(), "detune", -600, 600],
  [oscillator(), "harmonicity", 1, 2],
  [oscillator(), "fm", -1.5, 1],
  [oscillator(), "phase", 0, 360],
  [oscillator({ count: 3 }), "spread", 0, 200],
  [oscillator({ count: 3, spread: 300 }), "stereoSpread", 0, 1],
  [{ kind: "wavetable", frames: FRAMES }, "position", 0, 1],
  [{ kind: "wavetable", frames: FRAMES }, "harmonicity", 1, 2],
];

test("no parameter leaves a zipper above -90 dB, under a slider or an LFO", async () => {
  const slid = ([it, name, low, high]) => {
    const synth = playing(it, { notes });
    for (const { value, time } of sliderSweep(1, 2))
      synth.modules.it[name].setValueAtTime(low + (high - low) * (value - 1), time);
    return synth;
  };
  const swept = ([it, name, low, high]) => {
    const more = {
      modules: { lfo: { kind: "lfo", frequency: 5 } },
      cables: { [`lfo -> it.${name}`]: (high - low) / 2 },
    };
    return playing({ ...it, [name]: (low + high) / 2 }, { notes, ...more });
  };
  const heard = await hear(
    0.9,
    PARAMETERS.flatMap((row) => [() => slid(row), () => swept(row)]),
  );
  heard.forEach((samples, i) => expect.soft(energyAbove(samples, 4000), PARAMETERS[i >> 1][1]).toBeLessThan(-90));
});

test("sync and feedback can be switched on while a note sounds, with no click", async () => {
  const edited = (edit) => () => {
    const synth = playing(oscillator(), { notes });
    at(0.4, () => edit(synth));
    return synth;
  };
  const [fed, touched, set] = await hear(0.9, [
    edited((synth) => synth.set({ cables: { "it -> it.phase": 15 } })),
    edited((synth) => (synth.modules.it.syncRatio.value = 1)),
    edited((synth) => synth.set({ modules: { it: { syncRatio: 3 } } })),
  ]);
  for (const samples of [fed, touched]) expect(energyAbove(samples, 4000)).toBeLessThan(-90);
  // By Kepler's series, it is J2(2β) / β.
  expect(amplitudeOf(fed.subarray(-9600), 2 * HZ)).toBeCloseTo(0.128, 2);
  expect(amplitudeOf(set.subarray(-9600), 3 * HZ)).toBeCloseTo(1, 2);
});
