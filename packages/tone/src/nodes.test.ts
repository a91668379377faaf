import * as Tone from "tone";
import { describe, expect, test } from "vitest";
import { errorLevel, rms } from "../test/measure.js";
import { NODES, partsOf } from "../test/nodes.js";
import { RATE, render } from "../test/render.js";
import * as Buttertone from "./index.js";

test("every exported node is in the suite", () => {
  const exported = Object.keys(Buttertone).filter((name) => Buttertone[name].prototype instanceof Tone.ToneAudioNode);
  expect(NODES.map(({ name }) => name).sort()).toEqual(exported.sort());
});

describe.each(NODES)("$name", ({ name, Node, options, sound }) => {
  const hear = (make) => render(0.2, () => void sound(make()).toDestination());

  test("lives wholly in the context that it is given", async () => {
    const context = new Tone.OfflineContext(1, 0.2, RATE);
    const node = new Node({ ...options, context });
    sound(node).toDestination();
    expect(String(node)).toBe(name);
    expect([...partsOf(node)].filter((part) => part.context !== context).map(String)).toEqual([]);
    const output = (await context.render()).getChannelData(0);
    await node.ready;
    expect(rms(output)).toBeGreaterThan(0.01);
    expect(errorLevel(output, await hear(() => new Node(options)))).toBeLessThan(-120);
  });

  test("disposes of every part, falls silent, and may be disposed of twice", async () => {
    const output = await render(0.2, () => {
      const node = new Node(options);
      sound(node).toDestination();
      const parts = [...partsOf(node)];
      expect(parts.length).toBeGreaterThan(6);
      expect(node.dispose()).toBe(node);
      // Tone's own nodes leave some of their Params undisposed.
      expect(parts.filter((part) => !part.disposed && part.constructor !== Tone.Param).map(String)).toEqual([]);
      node.dispose();
    });
    expect(rms(output)).toBe(0);
  });
});
