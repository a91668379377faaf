// Nodes that are dropped without `dispose`. Only Chromium lets a page ask for a garbage collection.
import { createFilter } from "@buttertone/web-audio";
import * as Tone from "tone";
import { expect, test } from "vitest";
import { startTape } from "../../../tools/test/tape.js";
import { peak } from "../test/measure.js";
import { NODES } from "../test/nodes.js";
import { GATE } from "../test/patches.js";
import { countProcessors } from "../test/processors.js";
import { elapse, live } from "../test/render.js";
import { AutoWah, Filter, ModularSynth, PolySynth } from "./index.js";

const afterCollecting = (read) => async () => (await globalThis.gc({ type: "major", execution: "async" }), read());
const POLL = { interval: 300, timeout: 30_000 };

test.runIf(globalThis.gc)(
  "every node is collected once it is idle and nothing can reach it, and its processors end",
  () =>
    live(async (context) => {
      const running = await countProcessors(context);
      async function makeAndDrop() {
        const nodes = NODES.map(({ Node, options }) => new Node(options));
        await Promise.all(nodes.map((node) => node.ready));
        nodes.forEach((node, i) => node.output && i % 2 === 0 && node.toDestination());
        // Neither of these sleeps in silence: one could start to sing, and one is asked for its cutoff.
        nodes.push(new Filter({ family: "ladder" }).toDestination(), new AutoWah().toDestination());
        nodes.at(-1).getFrequencyResponse();
        nodes[0].frequency.rampTo(500, 0.1);
        new Tone.LFO(1, -100, 100).connect(nodes[0].detune).start();
        const native = context.rawContext._nativeContext;
        (await createFilter(native)).connect(native.destination);
        await expect.poll(running).toBeGreaterThan(NODES.length);
        return nodes.map((node) => new WeakRef(node));
      }
      const dropped = await makeAndDrop();
      await expect
        .poll(
          afterCollecting(() => dropped.flatMap((each) => each.deref()?.name ?? [])),
          POLL,
        )
        .toEqual([]);
      await expect.poll(afterCollecting(running), POLL).toBe(0);
    }),
);

test.runIf(globalThis.gc)("a dropped node plays on while sound can reach it, or while it has notes to play", () =>
  live(async (context) => {
    const [filtered, notes] = [0, 1].map(() => new Tone.Waveform(1024).connect(new Tone.Gain(0).toDestination()));
    const oscillator = new Tone.Oscillator(200).connect(new Filter(5000).connect(filtered));
    await new PolySynth().connect(notes).triggerAttack(220, context.now() + 2.5).ready;
    for (let i = 0; i < 4; i++) await afterCollecting(() => elapse(0.5))();
    oscillator.start();
    await expect.poll(() => peak(filtered.getValue())).toBeCloseTo(1, 1);
    await expect.poll(() => peak(notes.getValue())).toBeGreaterThan(0.1);
  }),
);

test.runIf(globalThis.gc)("a dropped synth follows the tempo while it has notes, and ends after them", () =>
  live(async (context) => {
    const [running, tape] = [await countProcessors(context), await startTape(context)];
    const patch = {
      modules: { lfo: { kind: "lfo", frequency: "4n" } },
      cables: { "lfo -> output": 1 },
      envelope: GATE,
    };
    // At first the LFO takes 10 minutes for a cycle, and stays near 0.
    context.transport.bpm.value = 0.1;
    await new ModularSynth(patch).connect(tape.input).triggerAttackRelease("C4", 4).ready;
    for (let i = 0; i < 2; i++) await afterCollecting(() => elapse(0.1))();
    context.transport.bpm.value = 600;
    await expect.poll(async () => peak(await tape.take(0, tape.end))).toBeCloseTo(1, 2);
    await expect.poll(afterCollecting(running), POLL).toBe(0);
  }),
);
