import { expect, test } from "vitest";
import stored from "../test/fixtures/stored-v1.json";
import stored2 from "../test/fixtures/stored-v2.json";
import { NODES } from "../test/nodes.js";
import { render } from "../test/render.js";

// The fixture is what users have saved. It never changes: a new format gets a new file.
test.each(NODES.filter(({ name }) => name in stored))("a stored $name opens whole", ({ name, Node }) =>
  render(0.01, () => {
    const near = (_, value) => (typeof value === "number" ? expect.closeTo(value, 9) : value);
    for (const node of [new Node(stored[name]), new Node().set(stored[name])]) {
      expect(JSON.parse(JSON.stringify(node.get()))).toMatchObject(JSON.parse(JSON.stringify(stored[name]), near));
    }
  }),
);

test.each(NODES.filter(({ name }) => name in stored2))(
  "a $name stored in the second format opens whole",
  ({ name, Node }) =>
    render(0.01, () => {
      const near = (_, value) => (typeof value === "number" ? expect.closeTo(value, 9) : value);
      for (const node of [new Node(stored2[name]), new Node(stored2[name]).set(stored2[name])]) {
        expect(JSON.parse(JSON.stringify(node.get()))).toMatchObject(JSON.parse(JSON.stringify(stored2[name]), near));
      }
    }),
);
