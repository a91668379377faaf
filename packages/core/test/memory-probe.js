// Run by memory.test.ts in a process of its own: prints the kernel's size as Processors come and go, and what plays once it is full.
import { Processor } from "../src/index.js";
import { FILTER_KERNELS } from "../src/process/filter-kernels.js";
import { noise } from "./signals.js";

const { dsp } = FILTER_KERNELS.build(({ kernel }) => kernel);
const make = (i) =>
  new Processor({ family: i % 2 ? "ladder" : "elliptic", order: 1 + (i % 8), frequency: 1000, sampleRate: 48000 });

function play(processor) {
  const block = noise(128);
  processor.process([block], [block]);
  return { kernel: processor.kernel, samples: [...block] };
}

async function main() {
  const sizes = [];
  for (let batch = 0; batch < 100; batch++) {
    for (let i = 0; i < 100; i++) play(make(i));
    for (let turn = 0; turn < 2; turn++) await new Promise((resolve) => setImmediate(resolve, globalThis.gc()));
    sizes.push(dsp.memory.buffer.byteLength);
  }

  const [early, expected] = [make(0), play(make(0))];
  const kept = [];
  while (kept.at(-1)?.kernel !== "typescript") kept.push(make(0));
  console.log(JSON.stringify({ sizes, expected, early: play(early), late: play(kept.at(-1)) }));
}
main();
