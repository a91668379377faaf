import { fromEvent } from "rxjs";
import { expect, onTestFinished, test } from "vitest";
import { cdp, userEvent } from "vitest/browser";
import { collect, mount } from "../../test/page.js";
import { fromPointer } from "./index.js";

const near = (x) => expect.closeTo(x, 1);
const PAD = 'style="height: 200px; touch-action: none"';

/** A point at shares of an element's box, in the coordinates of the page around the test's frame. */
function pointOn(element, across, down) {
  const [box, frame] = [element, frameElement].map((each) => each.getBoundingClientRect());
  const scale = frame.width / innerWidth;
  return {
    x: frame.left + scale * (box.left + across * box.width),
    y: frame.top + scale * (box.top + down * box.height),
  };
}

/** Real touches, which the browser itself turns into pointer events. */
async function touch(type, ...touchPoints) {
  await cdp().send("Input.dispatchTouchEvent", { type, touchPoints });
  for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
}

function listen(surface) {
  const positions = [];
  const subscription = fromPointer(surface).subscribe((position) => positions.push(position));
  onTestFinished(() => subscription.unsubscribe());
  return positions;
}

test("a drag is followed past the element's edge, to its release", async () => {
  const [pad, below] = mount(
    '<main><div style="height: 100px"></div><p style="height: 100px">below</p></main>',
  ).children;
  const positions = listen(pad);
  await userEvent.dragAndDrop(pad, below);
  expect(positions.find(({ pressed }) => pressed)).toMatchObject({ x: near(0.5), y: near(0.5) });
  expect(positions.at(-1)).toEqual({ x: near(0.5), y: 0, pressed: false });
});

test("a cancelled touch is let go where it was, and so is one that scrolls", async () => {
  const pad = mount('<div style="height: 200px; margin-bottom: 3000px"></div>');
  const positions = listen(pad);
  await touch("touchStart", pointOn(pad, 0.25, 0.25));
  await touch("touchCancel");
  expect(positions).toEqual([true, false].map((pressed) => ({ x: near(0.25), y: near(0.75), pressed })));

  const path = [0.9, 0.6, 0.3, 0.1].map((down) => pointOn(pad, 0.5, down));
  for (const [i, point] of path.entries()) await touch(i ? "touchMove" : "touchStart", point);
  expect(positions.at(-1)).toMatchObject({ x: near(0.5), pressed: false });
  await touch("touchCancel");
  scrollTo(0, 0);
});

test("of two fingers, the first is followed", async () => {
  const pad = mount(`<div ${PAD}></div>`);
  const positions = listen(pad);
  const finger = (id, across) => ({ id, ...pointOn(pad, across, 0.5) });
  await touch("touchStart", finger(0, 0.1));
  await touch("touchStart", finger(0, 0.1), finger(1, 0.9));
  await touch("touchMove", finger(0, 0.3), finger(1, 0.7));
  await touch("touchEnd", finger(1, 0.7));
  expect(positions.at(-1)).toMatchObject({ x: near(0.3), pressed: true });
  await touch("touchEnd");
  expect(positions.at(-1).pressed).toBe(false);
  expect(Math.max(...positions.map(({ x }) => x))).toBeLessThan(0.4);
});

test("a child that removes itself as it is pressed does not end the stream", async () => {
  const pad = mount(`<div ${PAD}><div style="height: 100%">Tap to start</div></div>`);
  pad.firstChild.addEventListener("pointerdown", ({ target }) => target.remove());
  const positions = listen(pad);
  await touch("touchStart", pointOn(pad, 0.2, 0.5));
  await touch("touchMove", pointOn(pad, 0.8, 0.5));
  await touch("touchEnd");
  expect([positions[0], positions.at(-1)]).toMatchObject([{ pressed: true }, { x: near(0.8), pressed: false }]);
});

test.each(["light", "shadow"])("a button in %s DOM gets its click, and none when it is slid off", async (tree) => {
  const pad = mount(`<div ${PAD}><div></div></div>`);
  const button = Object.assign(document.createElement("button"), { textContent: "Play" });
  (tree === "shadow" ? pad.firstChild.attachShadow({ mode: "open" }) : pad.firstChild).append(button);
  const [positions, clicks] = [listen(pad), collect(fromEvent(button, "click"))];
  const mouse = (type, point) =>
    cdp().send("Input.dispatchMouseEvent", { type, button: "left", clickCount: 1, ...point });
  for (const end of [button, pad]) {
    await mouse("mousePressed", pointOn(button, 0.5, 0.5));
    await mouse("mouseMoved", pointOn(end, 0.5, 0.5));
    await mouse("mouseReleased", pointOn(end, 0.5, 0.5));
    expect([clicks.length, positions.at(-1).pressed]).toEqual([1, false]);
  }
});

test.each(["window", "document"])("%s is measured over the viewport", async (name) => {
  const cover = mount('<div style="position: fixed; inset: 0"></div>');
  const positions = listen(window[name]);
  await userEvent.hover(cover, { position: { x: innerWidth / 4, y: innerHeight / 4 } });
  expect(positions.at(-1)).toEqual({ x: near(0.25), y: near(0.75), pressed: false });
});
