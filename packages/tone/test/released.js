import * as Tone from "tone";
import { AutoFilter, Crossover, EQ3, Filter, FilterBank, MonoSynth, MultibandSplit } from "../src/index.js";
import { noise } from "./measure.js";
import { at, play, RATE, renderChannels, signal } from "./render.js";

const SECONDS = 0.1;
/** One sample in so many is kept. */
const STRIDE = 19;

function feed(node) {
  Tone.connect(play([1, 2].map((seed) => noise(SECONDS * RATE, seed).map((x) => x / 2))), node);
  return node;
}

/** Adds a computed sine to a control: the browsers' own oscillators differ in their last digits. */
function wave(node, control, hz, depth) {
  Tone.connect(play([signal(SECONDS, (time) => depth * Math.sin(2 * Math.PI * hz * time))]), node[control]);
  return node;
}

const filter = (options, move) => () => {
  const node = feed(new Filter({ frequency: 1200, rolloff: -24, ...options }));
  move?.(node);
  return [node];
};

/** Patches whose sound is pinned. Each returns the nodes to listen to. */
export const RELEASED = {
  "Filter by default": () => [feed(new Filter())],
  "Filter, elliptic highpass": filter({ family: "elliptic", type: "highpass", rolloff: -42, Q: 2 }),
  "Filter, biquad": filter({ family: "biquad", Q: 4, detune: 300 }),
  "Filter, shelf in another family": filter({ family: "chebyshev1", type: "lowshelf", gain: 5 }),
  "Filter, swept": filter({ Q: 3 }, (node) => wave(node, "frequency", 7, 900)),
  "Filter, audio-rate detune": filter({ family: "bessel" }, (node) => wave(node, "detune", 440, 1200)),
  "Filter, slow Q": filter({ type: "bandpass", Q: 4 }, (node) => wave(node, "Q", 3, 3)),
  "Filter, audio-rate Q": filter({ type: "notch", Q: 4 }, (node) => wave(node, "Q", 300, 3)),
  "Filter, moving gain": filter({ type: "peaking" }, (node) => wave(node, "gain", 6, 9)),
  "Filter, a jump": filter({}, (node) => node.frequency.setValueAtTime(4000, 1000.4 / RATE - 1e-5)),
  "Filter, a change of type": filter({}, (node) => at(0.03, () => (node.type = "allpass"))),
  FilterBank: () =>
    new FilterBank({ size: 2, Q: 3, voices: [{ type: "bandpass" }, { frequency: 900 }] }).voices.map(feed),
  AutoFilter: () => [feed(new AutoFilter({ frequency: 5, depth: 0.8, baseFrequency: 400 })).start(0)],
  "AutoFilter, half wet": () => [feed(new AutoFilter({ wet: 0.5, filter: { rolloff: -24, Q: 2 } }))],
  Crossover: () => feed(new Crossover([300, 1000, 4000], -48)).bands,
  "Crossover at -12": () => feed(new Crossover({ frequencies: [500, 2000], rolloff: -12, Q: 2 })).bands,
  MultibandSplit: () => {
    const { low, mid, high } = wave(feed(new MultibandSplit()), "lowFrequency", 9, 200);
    return [low, mid, high];
  },
  EQ3: () => [feed(new EQ3({ low: 4, mid: -Infinity, high: -6 }))],
  MonoSynth: () => {
    const synth = new MonoSynth({
      oscillator: { type: "sine" },
      envelope: { attack: 0, sustain: 1 },
      filter: { rolloff: -24, Q: 2 },
      filterEnvelope: { attack: 0.08, baseFrequency: 150 },
      keyTracking: 0.5,
    });
    return [synth.triggerAttack(375, 0, 0.5)];
  },
};

/** The kept samples of the left and right channels of each node of a patch. */
export async function renderReleased(name) {
  const kept = [];
  for (let index = 0, count = 1; index < count; index++) {
    const patch = () => {
      const nodes = RELEASED[name]();
      count = nodes.length;
      nodes[index].toDestination();
    };
    const channels = await renderChannels(SECONDS, patch, 2);
    for (let i = 0; i < SECONDS * RATE; i += STRIDE) kept.push(channels[i % 2][i]);
  }
  return kept;
}
