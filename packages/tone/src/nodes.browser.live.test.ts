import { expect, test } from "vitest";
import { startTape } from "../../../tools/test/tape.js";
import { peak } from "../test/measure.js";
import { NODES } from "../test/nodes.js";
import { countProcessors } from "../test/processors.js";
import { live } from "../test/render.js";

test.each(NODES)("$name sounds live, and leaves no processor running", ({ Node, options, bad: [bad], sound }) =>
  live(async (context) => {
    const tape = await startTape(context);
    const running = await countProcessors(context);
    const node = new Node(options);
    await node.ready;
    expect(() => new Node(bad)).toThrow();
    await expect.poll(running).toBeGreaterThan(0);
    // The clock is stopped while it is wired, or a short sound could be over by then.
    await context.rawContext.suspend();
    sound(node).connect(tape.input);
    await context.resume();
    await expect.poll(async () => peak(await tape.take(0, tape.end))).toBeGreaterThan(0.02);
    node.dispose();
    await expect.poll(running).toBe(0);
  }),
);
