/** Core's Processor in Node: beside its peers, by order, in a tail, and over a long run. */
import type * as Core from "buttertone/core";
import { BLOCK, elementary, faust, fili, type BlockFilter } from "./peers.js";
import { printTable, race, ratio } from "./race.js";
import { checkSound, FIXED_HZ, noise, RATE, SWEEP } from "./sound.js";

// The built package, as users get it.
const { Processor } = (await import(new URL("../../dist/core.js", import.meta.url).href)) as typeof Core;

/** One second, and so a whole number of sweeps. */
const FRAMES = RATE;
const CUTOFF = Float32Array.from({ length: FRAMES }, (_, i) => {
  const position = 0.5 + 0.5 * Math.sin((2 * Math.PI * SWEEP.rate * i) / RATE);
  return SWEEP.low + (SWEEP.high - SWEEP.low) * position;
});
const OUTPUT = [new Float32Array(FRAMES), new Float32Array(FRAMES)];

function inBlocks(channels: Float32Array[]): Float32Array[][] {
  return Array.from({ length: FRAMES / BLOCK }, (_, i) =>
    channels.map((all) => all.subarray(i * BLOCK, (i + 1) * BLOCK)),
  );
}

const NOISE_BLOCKS = inBlocks([noise(FRAMES, 1), noise(FRAMES, 2), CUTOFF]);
const SILENT_BLOCKS = inBlocks([new Float32Array(FRAMES), new Float32Array(FRAMES), CUTOFF]);
const OUTPUT_BLOCKS = inBlocks(OUTPUT);

function ours(swept: boolean, options: Partial<Core.ProcessorOptions> = {}): BlockFilter {
  const processor = new Processor({ frequency: FIXED_HZ, sampleRate: RATE, ...options });
  const audio = [CUTOFF, CUTOFF] as Float32Array[];
  const controls = { frequency: CUTOFF as Float32Array };
  return (inputs, outputs) => {
    audio[0] = inputs[0];
    audio[1] = inputs[1];
    controls.frequency = inputs[2];
    processor.process(audio, outputs, swept ? controls : undefined);
  };
}

/** Nanoseconds for each stereo frame. */
function time(filter: BlockFilter, seconds = 10, blocks = NOISE_BLOCKS): number {
  const start = performance.now();
  for (let second = 0; second < seconds; second++) {
    for (let i = 0; i < blocks.length; i++) filter(blocks[i], OUTPUT_BLOCKS[i]);
  }
  return (1e6 * (performance.now() - start)) / (seconds * FRAMES);
}

function raceChecked(filters: Record<string, BlockFilter>, swept: boolean): Promise<number[]> {
  return race(Object.entries(filters), ([name, filter]) => {
    for (const channel of OUTPUT) channel.fill(0);
    const taken = time(filter);
    for (const channel of OUTPUT) checkSound(name, channel, swept ? "swept" : "fixed");
    return taken;
  });
}

async function compare(): Promise<void> {
  const rows = [];
  for (const swept of [true, false]) {
    const peers = {
      Faust: await faust(swept),
      Elementary: await elementary(swept),
      ...(!swept && { fili: await fili() }),
    };
    const targets = swept ? [6, 6] : [1, undefined, 4];
    const [own, ...times] = await raceChecked({ Buttertone: ours(swept), ...peers }, swept);
    const label = swept ? "swept" : "fixed";
    rows.push(
      [label, "Buttertone", own.toFixed(1), ""],
      ...Object.keys(peers).map((name, i) => [label, name, times[i].toFixed(1), ratio(times[i] / own, targets[i])]),
    );
  }
  printTable(`Node ${process.version}: 4 poles, stereo`, ["Cutoff", "Library", "ns a frame", "Theirs / ours"], rows);
}

async function byOrder(): Promise<void> {
  const orders = [4, 8, 16, 24, 32];
  const rows = [];
  for (const swept of [true, false]) {
    const filters = Object.fromEntries(orders.map((order) => [`order ${order}`, ours(swept, { order })]));
    rows.push([swept ? "swept" : "fixed", ...(await raceChecked(filters, swept)).map((ns) => ns.toFixed(1))]);
  }
  printTable("ns a frame, by order", ["Order", ...orders.map(String)], rows);
}

async function tail(): Promise<void> {
  // At this Q the first ten seconds of silence are all tail; at Q 1 the tail passes through to zero.
  const [ringing, ending] = [ours(false, { Q: 1e4, frequency: 100 }), ours(false)];
  const afterNoise = (filter: BlockFilter) => () => (time(filter, 1), time(filter, 10, SILENT_BLOCKS));
  const times = await race([() => time(ringing), afterNoise(ringing), afterNoise(ending)], (run) => run());
  printTable("ns a frame, fixed", ["Noise", "A decaying tail", "A tail that ends"], [times.map((ns) => ns.toFixed(1))]);
}

function memory(): void {
  const filter = ours(true);
  const minutes = [1, 4, 7, 10];
  const kilobytes = minutes.map((minute, i) => {
    time(filter, 60 * (minute - (minutes[i - 1] ?? 0)));
    globalThis.gc?.();
    const { heapUsed, external } = process.memoryUsage();
    return (heapUsed + external) / 1000;
  });
  const growth = kilobytes.map((size) => (size - kilobytes[0]).toFixed(0));
  printTable("Memory of a swept filter", ["Minutes of audio", ...minutes.map(String)], [["Growth in kB", ...growth]]);
}

export async function benchCore(): Promise<void> {
  memory();
  await compare();
  await byOrder();
  await tail();
}
