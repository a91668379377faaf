import { fromEvent } from "rxjs";
import { expect, test } from "vitest";
import { userEvent } from "vitest/browser";
import { collect, mount } from "../../test/page.js";
import { fromPointer } from "./index.js";

test("fromPointer follows a real drag past the element's edge, to its release", async () => {
  const page = mount('<main><div style="height: 100px"></div><p style="height: 100px">below</p></main>');
  const [pad, below] = page.children;
  const positions = collect(fromPointer(pad));
  await userEvent.dragAndDrop(pad, below);
  const middle = expect.closeTo(0.5, 1);
  expect(positions.find(({ pressed }) => pressed)).toMatchObject({ x: middle, y: middle });
  expect(positions.at(-1)).toEqual({ x: middle, y: 0, pressed: false });
});

test("a button inside the element still gets its clicks", async () => {
  const pad = mount("<div><button>Play</button></div>");
  const [positions, clicks] = [collect(fromPointer(pad)), collect(fromEvent(pad.firstChild, "click"))];
  await userEvent.click(pad.firstChild);
  expect(positions.at(-1).pressed).toBe(false);
  expect(clicks).toHaveLength(1);
});
