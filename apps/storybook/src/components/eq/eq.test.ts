import { expect, test } from "vitest";
import { userEvent } from "vitest/browser";
import { open } from "../../../test/page.js";
import { HZ } from "../../audio/curves.js";
import { Playground } from "../parametric-eq.stories.js";
import { slotsOf } from "./bands.js";

test("a band is added, dragged, narrowed, moved by key and removed, and the sum and code follow", async () => {
  const page = await open(Playground);
  const { player } = page.stage;
  const field = page.find(".field");
  const at = (across, down) => ({ x: across * field.clientWidth, y: down * field.clientHeight });
  const band = () => slotsOf(player.values)[4];
  const sumAt = (hz) => player.curves()[0].levels[HZ.findIndex((each) => each >= hz)];
  const before = sumAt(10000);

  await userEvent.dblClick(field, { position: at(1 / 3, 0.1) });
  expect(band()).toMatchObject({ frequency: expect.closeTo(200, -1.5), gain: expect.closeTo(19, -0.5) });
  const handle = page.stage.querySelectorAll(".handle")[4];
  await userEvent.dragAndDrop(handle, field, { targetPosition: at(0.9, 0.75) });
  expect(sumAt(10000) - before).toBeCloseTo(-12, -0.5);
  await userEvent.wheel(handle, { delta: { y: -100 } });
  await expect.poll(() => band().Q).toBe(1.1);

  const { gain } = band();
  handle.focus();
  await userEvent.keyboard("{ArrowUp}+");
  expect(band()).toMatchObject({ gain: gain + 1, Q: 1.32 });
  expect(page.find("code").textContent).toContain("Q: 1.32");
  expect(player.curves()).toHaveLength(6);
  await userEvent.keyboard("{Delete}");
  expect(sumAt(10000)).toBeCloseTo(before, 6);
});
