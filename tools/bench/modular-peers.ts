/** The ModularSynth's engine in Node: beside the same voice in Faust and in Elementary, and as patches and chords grow. */
import type { Patch } from "@buttertone/core/patch";
import { createBlock } from "@buttertone/core/process";
import { createSynth } from "./engine.js";
import { layeredPatch, pitchOf, VOICE, voicePatch } from "./modular-voice.js";
import { BLOCK, compileFaust, renderElementary, type BlockFilter, type ElementaryNode } from "./peers.js";
import { printTable, race, ratio } from "./race.js";
import { checkSound, RATE, SECONDS } from "./sound.js";

/** Makes something that plays from the start of its notes. */
type Contender = () => BlockFilter | Promise<BlockFilter>;

const NOTES = 32;
const pitches = (count: number) => Array.from({ length: count }, (_, i) => pitchOf(i, count));

function ours(patch: Patch, count = NOTES): Contender {
  return () => {
    const synth = createSynth(patch, count);
    const block = { ...createBlock(), frames: BLOCK };
    pitches(count).forEach((frequency, id) =>
      synth.schedule({ kind: "attack", time: id / 1000, id, frequency, velocity: 1, duration: Infinity }),
    );
    let frame = 0;
    return (_, [output]) => {
      if (synth.process(block, frame, false)) output.set(synth.left);
      if ((frame += BLOCK) === SECONDS * RATE) synth.dispose();
    };
  };
}

/** Each note is an instance of one compiled voice, as in Faust's own polyphonic node. Its pitch is a control. */
async function faust(): Promise<Contender> {
  const { lfoHz, width, levels, cutoff, sweepCents, wobbleCents, sweepSeconds, gain } = VOICE;
  const create = await compileFaust(`
    hz = hslider("hz", 440, 1, 20000, 0.001);
    gate = button("gate");
    lfo = os.osc(${lfoHz});
    sweep = en.adsr(${sweepSeconds}, ${sweepSeconds}, 0.5, 1, gate);
    sound = ${levels.saw} * os.sawtooth(hz) + ${levels.pulse} * os.pulsetrain(hz, 0.5 + ${width / 2} * lfo)
      + ${levels.sub} * os.square(hz / 2) + ${levels.noise} * no.noise;
    cutoff = ${cutoff} * pow(2, (${sweepCents} * sweep + ${wobbleCents} * lfo) / 1200);
    process = sound : fi.svf.lp(cutoff, 0.76) : fi.svf.lp(cutoff, 1.85) : *(${gain} * en.adsr(0.005, 0.1, 0.3, 1, gate));`);
  const one = [new Float32Array(BLOCK)];
  return async () => {
    const voices = await Promise.all(pitches(NOTES).map((hz) => create({ hz, gate: 1 })));
    return (inputs, [output]) => {
      for (const voice of voices) {
        voice(inputs, one);
        for (let i = 0; i < BLOCK; i++) output[i] += one[0][i];
      }
    };
  };
}

/** Its pulse is the difference of two sawtooths, one of them delayed. A seed and a phase keep the voices' nodes apart. */
const elementary: Contender = () =>
  renderElementary(0, (el) => {
    const { lfoHz, width, levels, cutoff, sweepCents, wobbleCents, sweepSeconds, gain } = VOICE;
    function voice(hz: number, index: number): ElementaryNode {
      const gate = el.const({ key: `gate${index}`, value: 1 });
      const lfo = el.cycle(el.const({ key: `lfo${index}`, value: lfoHz }));
      const ramp = el.blepsaw(el.const({ key: `pulse${index}`, value: hz }));
      const duty = el.mul(RATE / hz, el.add(0.5, el.mul(width / 2, lfo)));
      const sound = el.add(
        el.mul(levels.saw, el.blepsaw(hz)),
        el.mul(levels.pulse, el.sub(ramp, el.delay({ size: 1024 }, duty, 0, ramp))),
        el.mul(levels.sub, el.blepsquare(hz / 2)),
        el.mul(levels.noise, el.noise({ seed: index + 1 })),
      );
      const cents = el.add(
        el.mul(sweepCents, el.adsr(sweepSeconds, sweepSeconds, 0.5, 1, gate)),
        el.mul(wobbleCents, lfo),
      );
      const swept = el.mul(cutoff, el.pow(2, el.mul(1 / 1200, cents)));
      return el.mul(gain, el.adsr(0.005, 0.1, 0.3, 1, gate), el.lowpass(swept, 1.85, el.lowpass(swept, 0.76, sound)));
    }
    return [
      pitches(NOTES)
        .map(voice)
        .reduce((sum, each) => el.add(sum, each)),
    ];
  });

/** Milliseconds of each contender for the whole chord. */
function raceChords(contenders: Record<string, Contender>): Promise<number[]> {
  return race(Object.entries(contenders), async ([name, make]) => {
    const play = await make();
    const output = new Float32Array(SECONDS * RATE);
    const blocks = Array.from({ length: output.length / BLOCK }, (_, i) => [
      output.subarray(i * BLOCK, (i + 1) * BLOCK),
    ]);
    const inputs: Float32Array[] = [];
    const start = performance.now();
    for (const block of blocks) play(inputs, block);
    const taken = performance.now() - start;
    checkSound(name, output, "notes");
    return taken;
  });
}

export async function benchModularPeers(): Promise<void> {
  const [own, withFaust, withElementary] = await raceChords({
    ours: ours(voicePatch()),
    faust: await faust(),
    elementary,
  });
  printTable(
    `Node: ${NOTES} notes of the modular voice`,
    ["Library", "ms", "Their time / ours"],
    [
      ["Buttertone", own.toFixed(0), ""],
      ["Faust", withFaust.toFixed(0), ratio(withFaust / own, 2)],
      ["Elementary", withElementary.toFixed(0), ratio(withElementary / own, 8)],
    ],
  );
}

export async function benchModularGrowth(): Promise<void> {
  const rows: [label: string, patch: Patch, layers: number, notes: number][] = [
    ["7 modules, 32 notes", voicePatch(), 1, NOTES],
    ["7 modules, 256 notes", voicePatch(), 1, 256],
    ["63 modules, 32 notes", layeredPatch(9), 9, NOTES],
    ["21 modules, 128 notes", layeredPatch(3), 3, 128],
    ["7 modules and 56 that reach no output, 32 notes", layeredPatch(9, false), 1, NOTES],
    ["7 modules, 32 notes, each with its own Q", voicePatch({ "random -> filter.Q": 1 }), 1, NOTES],
    ["7 modules, 32 notes, each with an LFO on its Q", voicePatch({ "lfo -> filter.Q": 1 }), 1, NOTES],
  ];
  const times = await raceChords(
    Object.fromEntries(rows.map(([label, patch, , notes]) => [label, ours(patch, notes)])),
  );
  printTable(
    "Node: the modular voice as it grows",
    ["Patch", "ms", "ms for 7 heard modules of one note"],
    rows.map(([label, , layers, notes], i) => [label, times[i].toFixed(0), (times[i] / layers / notes).toFixed(2)]),
  );
}
