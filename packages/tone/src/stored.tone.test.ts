import { expect, test } from "vitest";
import stored from "../test/fixtures/stored-v1.json";
import stored2 from "../test/fixtures/stored-v2.json";
import stored3 from "../test/fixtures/stored-v3.json";
import stored4 from "../test/fixtures/stored-v4.json";
import stored5 from "../test/fixtures/stored-v5.json";
import stored6 from "../test/fixtures/stored-v6.json";
import { NODES } from "../test/nodes.js";
import { render } from "../test/render.js";

function expectWhole(node, options) {
  const near = (_, value) => (typeof value === "number" ? expect.closeTo(value, 9) : value);
  expect(JSON.parse(JSON.stringify(node.get()))).toMatchObject(JSON.parse(JSON.stringify(options), near));
}

// The fixture is what users have saved. It never changes: a new format gets a new file.
test.each(NODES.filter(({ name }) => name in stored))("a stored $name opens whole", ({ name, Node }) =>
  render(0.01, () => {
    for (const node of [new Node(stored[name]), new Node().set(stored[name])]) expectWhole(node, stored[name]);
  }),
);

test.each(NODES.filter(({ name }) => name in stored2))(
  "a $name stored in the second format opens whole",
  ({ name, Node }) =>
    render(0.01, () => {
      for (const node of [new Node(stored2[name]), new Node(stored2[name]).set(stored2[name])]) {
        expectWhole(node, stored2[name]);
      }
    }),
);

test.each([...stored3, ...stored4, ...stored5, ...stored6])(
  "entry %# of the third and later formats, a $node, opens whole",
  ({ node, options }) =>
    render(0.01, () => {
      const { Node } = NODES.find(({ name }) => name === node);
      for (const made of [new Node(options), new Node(options).set(options)]) expectWhole(made, options);
    }),
);
