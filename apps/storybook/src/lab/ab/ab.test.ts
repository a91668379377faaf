import { expect, test } from "vitest";
import { open } from "../../../test/page.js";
import { EQ3Flatness, Slope, Voices, Zipper } from "./ab.stories.js";
import { oneImport } from "./one-import.js";

/** The numbers on the page: ours, then Tone's. */
async function verdictsOf(story) {
  const { stage } = await open(story);
  const texts = () => [...stage.querySelectorAll(".verdicts p")].map(({ textContent }) => textContent);
  await expect.poll(() => texts().every((text) => text.includes("dB"))).toBe(true);
  return texts().map((text) =>
    [...text.replaceAll("−", "-").matchAll(/(-?[\d.]+) dB/g)].map(([, level]) => Number(level)),
  );
}

test("the slopes measure as their closed forms say", async () => {
  expect(await verdictsOf(Slope)).toEqual([
    [0, -97],
    [7.8, -44],
  ]);
});

test("the zipper shows in Tone's filter alone", async () => {
  const [[ours], [tone]] = await verdictsOf(Zipper);
  expect(ours).toBeLessThan(-100);
  expect(tone).toBeGreaterThan(-70);
});

test("our EQ3 measures flat, and Tone's does not", async () => {
  const [[ours], [tone]] = await verdictsOf(EQ3Flatness);
  expect(ours).toBe(0);
  expect(tone).toBeCloseTo(17, 0);
});

test("both PolySynths are timed on request", async () => {
  const page = await open(Voices);
  page.find("voice-race").values = { voices: 4, wave: "sawtooth" };
  page.button("Measure").click();
  await expect
    .poll(() => page.find("[role=status]").textContent)
    .toMatch(/Tone took [\d.]+ times as long for 4 voices/);
  expect(page.find(".verdicts").textContent.match(/\d+ ms: about \d+ voices/g)).toHaveLength(2);
});

test("the page of one import offers the same patch for either import", async () => {
  const { code } = oneImport;
  const [before, after] = ["tone", "buttertone/tone"].map((name) => code({ import: name, frequency: 600 }));
  expect(after).not.toBe(before);
  expect(after).toBe(before.replace('"tone"', '"buttertone/tone"'));
});

test("the voices' plot has a curve on Tone's side, once ours has gone", async () => {
  const page = await open(Voices);
  await page.stage.adjust({ voices: 4 });
  await page.press();
  await expect.poll(page.level).toBeGreaterThan(-60);
  await page.stage.adjust({ listen: "Tone" });
  const { context } = page.analyser();
  const switched = context.currentTime;
  await expect.poll(() => context.currentTime).toBeGreaterThan(switched + 0.5);
  page.find("bt-response").scrollIntoView();
  await expect.poll(() => page.findIn("bt-response", "[part~=main-curve]")?.getAttribute("d")).toMatch(/\d/);
  // Two of Web Audio's lowpasses, each with 1 dB at its cutoff.
  expect(page.gainAt(550)).toBeCloseTo(2, 1);
});
