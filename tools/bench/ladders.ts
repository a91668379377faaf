/** Our ladder beside other libraries', in Node: tuning, aliasing and time. */
import type * as Core from "buttertone/core";
import { levelAt } from "../test/level.js";
import { BLOCK, compileFaust, superdoughLadder, type BlockFilter, type LadderSetting } from "./peers.js";
import { printTable, race, ratio } from "./race.js";
import { noise, RATE } from "./sound.js";

const { Processor } = (await import(new URL("../../dist/core.js", import.meta.url).href)) as typeof Core;

const GOAL_NANOSECONDS = 80;

type Maker = (setting: LadderSetting) => Promise<BlockFilter>;

const ours =
  (oversample: "auto" | "4x"): Maker =>
  async ({ hz, singing, drive }) => {
    const spec = { family: "ladder", frequency: hz, Q: singing ? 25 : 2, drive, oversample, sampleRate: RATE } as const;
    const processor = new Processor(spec);
    return (inputs, outputs) => processor.process(inputs, outputs);
  };

/** Faust's ladders are linear, so their drive is a tanh in front. */
const faust =
  (call: (setting: LadderSetting) => string): Maker =>
  async (setting) =>
    (await compileFaust(`process = par(i, 2, *(${10 ** (setting.drive / 20)}) : ma.tanh : ${call(setting)});`))();

const LADDERS: Record<string, Maker> = {
  Buttertone: ours("auto"),
  "Buttertone, 4x": ours("4x"),
  "Faust ve.moogLadder": faust(({ hz, singing }) => `ve.moogLadder(${Math.log10(hz / 20) / 3}, ${singing ? 25 : 6})`),
  "Faust ve.moog_vcf": faust(({ hz, singing }) => `ve.moog_vcf(${singing ? 0.98 : 0.3}, ${hz})`),
  superdough: superdoughLadder,
};

function run(filter: BlockFilter, input: Float32Array): Float32Array {
  const output = new Float32Array(input.length);
  const [inputs, outputs] = [0, 1].map(() => [0, 1].map(() => new Float32Array(BLOCK)));
  for (let start = 0; start + BLOCK <= input.length; start += BLOCK) {
    for (const channel of inputs) channel.set(input.subarray(start, start + BLOCK));
    filter(inputs, outputs);
    output.set(outputs[0], start);
  }
  return output;
}

/** Cents between `hz` and the pitch at which it rings after a click, over the later half of its rising zero crossings. */
async function mistuning(make: Maker, hz: number): Promise<number> {
  const click = Float32Array.from({ length: 8 * RATE }, (_, i) => (i === 0 ? 0.5 : 0));
  const ring = run(await make({ hz, singing: true, drive: 0 }), click);
  const crossings = [];
  for (let i = 1; i < ring.length; i++) {
    const rise = ring[i] - ring[i - 1];
    if (ring[i - 1] < 0 && ring[i] >= 0 && rise > 1e-12 && rise < 1e12) crossings.push(i - ring[i] / rise);
  }
  const late = crossings.slice(crossings.length >> 1);
  return 1200 * Math.log2((RATE * (late.length - 1)) / (late[late.length - 1] - late[0]) / hz);
}

/** The loudest alias under 20 kHz of a driven 5 kHz sine, in dB under it. At 48 kHz they all fall on whole kHz. */
async function worstAlias(make: Maker): Promise<number> {
  const sine = Float32Array.from({ length: RATE }, (_, i) => 0.5 * Math.sin((2 * Math.PI * 5000 * i) / RATE));
  const output = run(await make({ hz: 12000, singing: false, drive: 18 }), sine).subarray(RATE / 2);
  const level = (kHz: number) => levelAt(output, (1000 * kHz) / RATE);
  const aliases = Array.from({ length: 19 }, (_, i) => i + 1).filter((kHz) => kHz % 5 !== 0);
  return 20 * Math.log10(Math.max(...aliases.map(level)) / level(5));
}

export async function benchLadders(): Promise<void> {
  const pitches = [55, 440, 2000, 7000];
  const input = noise(RATE * 2, 1);
  const filters = [];
  for (const make of Object.values(LADDERS)) filters.push(await make({ hz: 1000, singing: false, drive: 6 }));
  const times = await race(filters, (filter) => {
    const start = performance.now();
    run(filter, input);
    return (1e6 * (performance.now() - start)) / input.length;
  });
  const rows = [];
  for (const [i, [name, make]] of Object.entries(LADDERS).entries()) {
    const cents = [];
    for (const hz of pitches) cents.push((await mistuning(make, hz)).toFixed(1));
    const alias = await worstAlias(make);
    rows.push([name, ...cents, Number.isFinite(alias) ? alias.toFixed(0) : "diverges", times[i].toFixed(0)]);
  }
  printTable("Ladders", ["Library", ...pitches.map((hz) => `Cents at ${hz}`), "Alias, dB", "ns a stereo frame"], rows);
  printTable(
    "Our ladder",
    ["Goal", "Goal / ours"],
    [[`${GOAL_NANOSECONDS} ns`, ratio(GOAL_NANOSECONDS / times[0], 1)]],
  );
}
