// How every node takes, reports and guards its options.
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { errorLevel } from "../../test/measure.js";
import { NODES, publicMembers } from "../../test/nodes.js";
import { render } from "../../test/render.js";

describe.each(NODES)("$name", ({ Node, options, bad: [bad, message], sound }) => {
  const hear = (make) => render(0.2, () => void sound(make()).toDestination());

  test("get() survives JSON, and rebuilds the same sound through the constructor or set()", async () => {
    let stored;
    const original = await hear(() => {
      const node = new Node(options);
      stored = JSON.stringify(node.get());
      return node;
    });
    expect(errorLevel(await hear(() => new Node()), original)).toBeGreaterThan(-20);
    for (const rebuild of [(saved) => new Node(saved), (saved) => new Node().set(saved)]) {
      const rebuilt = await hear(() => {
        const node = rebuild(JSON.parse(stored));
        // Tone keeps a level as a gain, which costs its decibels their last digit.
        const near = (_, value) => (typeof value === "number" ? expect.closeTo(value, 9) : value);
        expect(JSON.parse(JSON.stringify(node.get()))).toEqual(JSON.parse(stored, near));
        return node;
      });
      expect(errorLevel(rebuilt, original)).toBeLessThan(-100);
    }
  });

  test("refuses a bad value, and stays as it was", () =>
    render(0.01, () => {
      expect(() => new Node(bad)).toThrow(message);
      const node = new Node();
      const before = node.get();
      expect(() => node.set({ ...options, ...bad })).toThrow(message);
      expect(node.get()).toEqual(before);
    }));

  test("warns once of an unknown option, names the nearest, and plays as without it", async () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => undefined);
    onTestFinished(() => warn.mockRestore());
    const known = Object.keys(options).reduce((a, b) => (b.length > a.length ? b : a));
    const unknown = { [`${known}${NODES.findIndex((node) => node.Node === Node)}`]: "red" };
    const output = await hear(() => new Node({ ...options, ...unknown }).set(unknown));
    expect(warn.mock.calls).toEqual([[expect.stringMatching(`"${known}[0-9]+" is ignored. Did you mean "${known}"`)]]);
    expect(errorLevel(output, await hear(() => new Node(options)))).toBeLessThan(-120);
  });

  test("has no Signal or part that can be replaced", () =>
    render(0.01, () => {
      const node = new Node();
      const members = publicMembers(node).filter((member) => [node[member]].flat()[0]?.context === node.context);
      // As in Tone, an input or output can be.
      const parts = members.filter((member) => !/^(in|out)put$/.test(member));
      expect(parts.length).toBeGreaterThan(0);
      for (const part of parts) expect(() => (node[part] = -40), part).toThrow(TypeError);
    }));
});
