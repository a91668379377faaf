/** A bare page with the three script tags, in each browser. */
import { describe, expect, inject, onTestFinished, test } from "vitest";
import { inRoot } from "../../../tools/build/paths.js";
import { launch } from "../../../tools/test/browsers.js";
import { serve } from "../../../tools/test/serve.js";

/** Playwright has no touch input for Firefox, so this sends WebDriver BiDi actions through its private session. */
function actionsIn(page) {
  const { _session: session } = page._connection.toImpl(page).delegate;
  return (pointerType, lists) => {
    const actions = lists.map((list, i) => ({
      type: "pointer",
      id: pointerType + i,
      parameters: { pointerType },
      actions: list,
    }));
    return session.send("input.performActions", { context: session.sessionId, actions });
  };
}

const moveTo = ({ x, y }) => ({ type: "pointerMove", x: Math.round(x), y: Math.round(y) });
const [DOWN, UP] = ["pointerDown", "pointerUp"].map((type) => ({ type, button: 0 }));

/** Any number of fingers on the screen, and a double click. */
const INPUT = {
  async chromium(page) {
    const session = await page.context().newCDPSession(page);
    const send = (type, points, timestamp) =>
      session.send("Input.dispatchTouchEvent", {
        type,
        timestamp,
        touchPoints: points.map((point, id) => ({ id, ...point })),
      });
    const fingers = {
      down: (...points) => send("touchStart", points),
      move: (...points) => send("touchMove", points),
      up: () => send("touchEnd", []),
      /** Its events carry their own times, so that a busy machine adds no rest. */
      async swipe({ x, y }, right, down, restSeconds = 0) {
        const start = Date.now() / 1000;
        // They are sent once they are past. A time before the page loaded would be read as 0, and shorten the rest.
        await page.waitForTimeout(1000 * (restSeconds + 0.2));
        await send("touchStart", [{ x, y }], start);
        for (const share of [0.25, 0.5, 0.75, 1])
          await send("touchMove", [{ x: x + share * right, y: y + share * down }], start + restSeconds + share / 10);
        await send("touchEnd", [], start + restSeconds + 0.2);
      },
    };
    return { fingers, doubleClick: ({ x, y }) => page.mouse.dblclick(x, y) };
  },
  firefox(page) {
    const perform = actionsIn(page);
    let down = [];
    const fingers = {
      down: (...points) =>
        perform(
          "touch",
          (down = points).map((point) => [moveTo(point), DOWN]),
        ),
      move: (...points) =>
        perform(
          "touch",
          points.map((point) => [moveTo(point)]),
        ),
      up: () =>
        perform(
          "touch",
          down.map(() => [UP]),
        ),
    };
    return { fingers, doubleClick: (point) => perform("mouse", [[moveTo(point), DOWN, UP, DOWN, UP]]) };
  },
};

/** Firefox takes seconds to start, so all test files share their browser. */
const shared = test.extend(
  "started",
  { scope: "worker" },
  async (
    // eslint-disable-next-line no-empty-pattern -- Vitest reads what a fixture needs from this pattern.
    {},
    { onCleanup },
  ) => {
    const [browser, site] = await Promise.all([launch(inject("browser")), serve(inRoot("."))]);
    onCleanup(() => Promise.all([browser.close(), site.close()]));
    return { browser, site };
  },
);

/** `define` is given `open`, which puts some HTML on a new page, and then runs a function there. */
export function inEachBrowser(define) {
  const name = inject("browser");
  describe(`in ${name}`, () => {
    let browser, site;
    shared.beforeAll(({ started }) => void ({ browser, site } = started));

    async function open(body, setUp, options) {
      const page = await browser.newPage({ viewport: { width: 390, height: 800 }, hasTouch: true, ...options });
      const errors = [];
      page.on("pageerror", ({ message }) => errors.push(message));
      onTestFinished(async () => {
        await page.close();
        expect(errors).toEqual([]);
      });
      await page.goto(`${site.url}/packages/ui/test/page.html`);
      await page.evaluate((text) => {
        document.querySelector("main").innerHTML = text;
        globalThis.element = document.querySelector("main > *");
      }, body);
      await page.evaluate(setUp);
      const { fingers, doubleClick } = await INPUT[name](page);
      const centreOf = async (selector) => {
        const { x, y, width, height } = await page.locator(selector).boundingBox();
        return { x: x + width / 2, y: y + height / 2 };
      };
      const drag = async (from, right, down, by = "mouse") => {
        const to = (share) => ({ x: from.x + share * right, y: from.y + share * down });
        if (by === "finger") {
          await fingers.down(from);
          for (const share of [0.5, 1]) await fingers.move(to(share));
          return fingers.up();
        }
        await page.mouse.move(from.x, from.y);
        await page.mouse.down();
        await page.mouse.move(to(1).x, to(1).y, { steps: 4 });
        await page.mouse.up();
      };
      const poll = (script, argument) => expect.poll(() => page.evaluate(script, argument));
      return { page, fingers, doubleClick, centreOf, drag, poll };
    }
    define(open, name);
  });
}
