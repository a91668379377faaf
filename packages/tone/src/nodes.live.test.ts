import * as Tone from "tone";
import { expect, test } from "vitest";
import { peak } from "../test/measure.js";
import { NODES } from "../test/nodes.js";
import { countProcessors } from "../test/processors.js";
import { live } from "../test/render.js";

test.each(NODES)("$name sounds live, and leaves no processor running", ({ Node, options, bad: [bad], sound }) =>
  live(async (context) => {
    const running = await countProcessors(context);
    const node = new Node(options);
    await node.ready;
    expect(() => new Node(bad)).toThrow();
    const waveform = new Tone.Waveform(16384);
    sound(node).connect(waveform);
    await expect.poll(() => peak(waveform.getValue()), { interval: 20 }).toBeGreaterThan(0.02);
    expect(await running()).toBeGreaterThan(0);
    node.dispose();
    await expect.poll(running).toBe(0);
  }),
);
