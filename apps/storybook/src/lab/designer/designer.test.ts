import { Filter } from "buttertone";
import { design } from "buttertone/core";
import * as Tone from "tone";
import { afterEach, expect, test } from "vitest";
import { userEvent } from "vitest/browser";
import { open } from "../../../test/page.js";
import { initialValues } from "../../controls/controls.js";
import { SETTING_CONTROLS } from "../filter-page.js";
import { Designer } from "../lab.stories.js";
import { coreSpec, nodeOptions } from "../spec.js";

const home = location.href;
afterEach(() => history.replaceState(null, "", home));

function openLink(design) {
  history.replaceState(null, "", `${home}&design=${encodeURIComponent(design)}`);
  return open(Designer);
}

test("a version 1 link opens whole, and is written in the newest version", async () => {
  const stored = "v1_elliptic_highpass_7_2340_1.5_-3.5_0.25_80";
  const page = await openLink(stored);
  expect(page.stage.player.values).toMatchObject({
    family: "elliptic",
    type: "highpass",
    order: 7,
    frequency: 2340,
    Q: 1.5,
    gain: -3.5,
    ripple: 0.25,
    attenuation: 80,
  });
  expect(new URL(page.find(".share input").value).search).toBe(
    `?path=/story/lab--designer&design=v3${stored.slice(2)}_butterworth_0_auto_${Math.SQRT1_2}`,
  );
});

test("a version 2 link opens whole", async () => {
  const stored = "v2_diode_lowpass_4_800_25_6_1_60_chebyshev2_18_4x";
  const page = await openLink(stored);
  const values = { family: "diode", frequency: 800, Q: 25, shelfFamily: "chebyshev2", drive: 18, oversample: "4x" };
  expect(page.stage.player.values).toMatchObject(values);
});

test("a version 3 link opens whole, and is written back the same", async () => {
  const stored = "v3_bessel_lowshelf_2_700_1_18_1_60_butterworth_0_2x_2.5";
  const page = await openLink(stored);
  expect(page.stage.player.values).toMatchObject({ type: "lowshelf", gain: 18, oversample: "2x", shelfQ: 2.5 });
  expect(page.find(".share input").value).toContain(`design=${stored}`);
});

test("a version 1 shelf is Butterworth, whatever its family", async () => {
  const page = await openLink("v1_elliptic_lowshelf_4_500_1_6_1_60");
  expect(coreSpec(page.stage.player.values, 48000).family).toBe("butterworth");
});

test.each([
  ["v9_bessel", /its version must be v1, v2 or v3; got “v9”/],
  ["v1_<img src=x>_lowpass", /family must be one of butterworth, .*got “<img src=x>”/],
  ["v1_bessel_lowpass_2.5_1000_1_0_1_60", /order must be .*1 to 32; got “2.5”/],
  ["v1_bessel_lowpass_2_1000", /Q must be from 0.5 to 30; got “”/],
])("the link %s is refused in plain text, and the page still works", async (link, message) => {
  const page = await openLink(link);
  expect(page.problem()).toMatch(message);
  expect(page.find("img")).toBeNull();
  expect(page.stage.player.values.family).toBe("butterworth");
});

test("the node that is heard is the design that is shown, for every family and type", () =>
  Tone.Offline(
    () => {
      const [families, types] = SETTING_CONTROLS.map(({ options }) => options);
      for (const kind of families.flatMap((family) => types.map((type) => ({ family, type })))) {
        for (const order of [3, 19]) {
          const settings = {
            ...initialValues(SETTING_CONTROLS),
            ...kind,
            order,
            Q: 2,
            drive: 6,
            shelfFamily: order > 3 ? "butterworth" : "elliptic",
          };
          expect(new Filter(nodeOptions(settings)).dispose().design.sos).toEqual(design(coreSpec(settings, 48000)).sos);
        }
      }
    },
    0.01,
    1,
    48000,
  ));

test("the handle moves the design, within the ranges of its controls, and the sections follow", async () => {
  const page = await open(Designer);
  const sections = () => page.stage.querySelector("code-block[heading^=Second] code").textContent;
  const before = sections();
  await expect.poll(() => page.findIn("bt-response", "[role=slider]")).not.toBeNull();
  page.findIn("bt-response", "[role=slider]").focus();
  await userEvent.keyboard("{ArrowRight>6/}{ArrowUp>6/}");
  expect(page.stage.player.values).toMatchObject({ frequency: expect.closeTo(2000, -2), Q: expect.closeTo(2, 1) });
  expect(sections()).not.toBe(before);
  await userEvent.keyboard("{ArrowDown>20/}");
  expect([page.stage.player.values.Q, page.find("bt-response").node.Q.value]).toEqual([0.5, 0.5]);
});

test.each([
  ["v1_linkwitz-riley_lowpass_5_1000_1_0_1_60", "6"],
  ["v1_butterworth_bandpass_30_1000_1_0_1_60", "16"],
  ["v2_ladder_lowpass_9_800_2_6_1_60_butterworth_0_auto", "4"],
])("%s shows the order that is in effect", async (link, order) => {
  expect((await openLink(link)).find("[name=order]").ariaValueText).toBe(order);
});
