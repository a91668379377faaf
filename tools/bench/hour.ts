/** The PolySynth's voices in Node, through an hour of 50 notes a second. */
import { layOut } from "@buttertone/core/design";
import { CHUNK, createBlock, defaultLimits } from "@buttertone/core/process";
import {
  buildWavetable,
  PARTIAL_LEVELS,
  Synth,
  SYNTH_KERNELS,
  Synthesis,
  type EnvelopeConfig,
} from "@buttertone/core/synth";
import { printTable } from "./race.js";
import { RATE } from "./sound.js";

const CURVES = { attackCurve: "linear", decayCurve: "exponential", releaseCurve: "exponential" } as const;
const ENVELOPE: EnvelopeConfig = { attack: 0.01, decay: 0.1, sustain: 0.5, release: 0.1, ...CURVES };
const VALUES = { level: 0.1, "filter.baseFrequency": 300, "filter.octaves": 4, "filter.exponent": 2, "filter.Q": 2 };

function createSynth(): Synth {
  const synth = new Synth(SYNTH_KERNELS, RATE);
  const wave = buildWavetable(Array.from({ length: 1024 }, (_, i) => PARTIAL_LEVELS.sawtooth(i + 1)));
  const layout = layOut({
    family: "butterworth",
    type: "lowpass",
    order: 4,
    ripple: 1,
    attenuation: 60,
    halfPower: true,
  });
  const voice = { envelope: ENVELOPE, modulationEnvelope: ENVELOPE, keyTracking: 0, velocityToCutoff: 0 };
  synth.schedule({
    kind: "set",
    time: 0,
    config: { polyphony: 8, smoothing: 0.01, values: VALUES, ...voice },
    source: {
      unit: "Oscillator",
      options: { synthesis: Synthesis.Stack, wave, modulatorWave: wave, count: 1, gain: 1, phase: 0, centred: false },
    },
    filter: { factor: 1, filters: [{ layout, limits: defaultLimits(RATE), smoothing: 0 }] },
  });
  return synth;
}

export async function benchHour(): Promise<void> {
  const synth = createSynth();
  const controls = [new Float32Array(1), new Float32Array(1)];
  const block = { ...createBlock(), frames: CHUNK };
  const minutes = [5, 20, 40, 60];
  let [frame, note] = [0, 0];
  const kilobytes = minutes.map((minute) => {
    for (; frame < 60 * minute * RATE; frame += CHUNK) {
      for (; note / 50 < frame / RATE + 0.1; note++) {
        const key = 40 + ((7 * note) % 48);
        synth.schedule({
          kind: "attack",
          time: note / 50,
          id: note,
          frequency: 8.176 * 2 ** (key / 12),
          velocity: 1,
          duration: 0.1,
        });
      }
      if (!synth.process(controls, block, frame, false)) throw new Error(`The synth fell silent at frame ${frame}.`);
    }
    globalThis.gc?.();
    const { heapUsed, external } = process.memoryUsage();
    return (heapUsed + external) / 1000;
  });
  const growth = kilobytes.map((size) => (size - kilobytes[0]).toFixed(0));
  printTable("Memory of a PolySynth", ["Minutes of notes", ...minutes.map(String)], [["Growth in kB", ...growth]]);
}
