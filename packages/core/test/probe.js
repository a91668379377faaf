// Run by runtime.test.ts in a process of its own: prints the kernel in use, a block of output,
// and the bytes allocated per block for each kind of control.
import { getHeapSpaceStatistics } from "node:v8";
import { Processor } from "../src/index.js";
import { noise } from "./signals.js";

const BLOCKS = 2000;
const young = () => getHeapSpaceStatistics().find((space) => space.space_name === "new_space").space_used_size;

const inputs = [1, 2].map((seed) => Float32Array.from(noise(128, seed)));
const outputs = inputs.map(() => new Float32Array(128));
const sweep = (centre) => Float32Array.from(noise(128), (x) => centre * (1 + x / 2));
const cases = {
  still: [{}, {}],
  jumping: [
    { frequency: 500.5, Q: 1.5, gain: 3.5, drive: 3.5 },
    { frequency: 900.5, Q: 2.5, gain: -3.5, drive: 9.5 },
  ],
  swept: Array.from({ length: 2 }, () => ({ frequency: sweep(1000), Q: sweep(2), gain: sweep(6), drive: sweep(9) })),
};

const kinds = [
  { type: "peaking", order: 3, gain: 6 },
  { family: "elliptic", type: "lowshelf", order: 3, gain: 6 },
  { family: "ladder", Q: 4 },
];
const processors = kinds.map((kind) => new Processor({ ...kind, frequency: 1000, sampleRate: 48000 }));
const [processor] = processors;
processor.process(inputs, outputs, { frequency: sweep(1000) });
const samples = [...outputs[0]];

function bytesPerBlock(controls) {
  globalThis.gc();
  const before = young();
  for (let i = 0; i < BLOCKS; i++) processors[i % 3].process(inputs, outputs, controls[i % 2]);
  return (young() - before) / BLOCKS;
}

const allocation = {};
// The early rounds warm the compiler up; its first tiers box numbers.
for (let round = 0; round < 8; round++) {
  for (const [name, controls] of Object.entries(cases)) allocation[name] = bytesPerBlock(controls);
}
console.log(JSON.stringify({ kernel: processor.kernel, samples, allocation }));
