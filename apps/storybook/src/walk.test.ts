// Walks every page as a visitor would.
import axe from "axe-core";
import FFT from "fft.js";
import * as Tone from "tone";
import { describe, expect, onTestFinished, test } from "vitest";
import { move } from "../test/edits.js";
import { everyStory, open } from "../test/page.js";
import { renderCode } from "../test/silent.js";
import { inEffect } from "./controls/controls.js";

const SECONDS = 65536 / 48000;

/** The level in dB of each octave from 47 Hz up. */
function octaves([samples]) {
  const bins = new Float64Array(2 * 65536);
  new FFT(65536).realTransform(
    bins,
    Float64Array.from({ length: 65536 }, (_, i) => samples[i] ?? 0),
  );
  const energy = (from) => bins.subarray(2 * from, 4 * from).reduce((sum, x) => sum + x * x, 1e-3);
  return [64, 128, 256, 512, 1024, 2048, 4096, 8192].map((from) => 10 * Math.log10(energy(from)));
}

/** What the page's own nodes play, when they start from the first values and are then moved to the present ones. */
async function renderPage({ stage, find }, first) {
  const values = inEffect(stage.instrument.controls, stage.player.values);
  const moves = Object.fromEntries(Object.entries(values).filter(([name, value]) => value !== first[name]));
  const patch = find("patch-editor")?.page;
  if (patch) return renderCode(patch.source, SECONDS, { page: patch, act: (run) => run.set(moves) });
  const play = () => {
    const rig = stage.instrument.launch.build(first);
    for (const [name, value] of Object.entries(moves)) rig.set({ [name]: value });
  };
  return (await Tone.Offline(play, SECONDS, 2, 48000)).toArray();
}

describe.each(await everyStory())("%s", (_, story) => {
  test("sounds after every control has been moved both ways, and its code sounds the same", async () => {
    const errors = [];
    const listening = new AbortController();
    onTestFinished(() => listening.abort());
    addEventListener("error", ({ message }) => errors.push(message), { signal: listening.signal });
    const page = await open(story);
    const { player, instrument } = page.stage;
    // A synth's randomness must be the same in both renders.
    page.find("synth-desk")?.typed(player.values.code.replace("{", "{ seed: 1,"));
    const first = player.values;
    expect(player.run.output).toBeUndefined();
    await page.press();
    await expect.poll(() => page.problem() ?? page.level()).toBeGreaterThan(-50);

    const { run } = player;
    for (const control of instrument.controls) {
      const { name, options, min, max, value, minor } = control;
      if (minor) for (const setting of [...(options ?? [min, max]), value]) player.set({ [name]: setting });
      else for (const share of [1, 0, 0.9, 0.1, name === "source" ? 0.5 : 0.4]) await move(page, control, share);
      const gains = run.rig.curves().flatMap(({ node }) => [...node.getFrequencyResponse(32)]);
      expect(
        gains.filter((gain) => !Number.isFinite(gain)),
        name,
      ).toEqual([]);
    }
    await page.stage.updateComplete;
    const moved = run.output.context.currentTime;
    await expect.poll(() => run.output.context.currentTime > moved + 0.4 && page.level()).toBeGreaterThan(-75);
    expect([player.run, page.problem(), errors]).toEqual([run, undefined, []]);

    const code = page.find("patch-editor, synth-desk")?.code ?? page.find("code-block")?.code;
    page.stage.remove();
    await expect.poll(() => run.output.context.state).toBe("closed");
    // The pages that measure Tone against us offer no code.
    if (!code) return expect(instrument.title).toMatch(/^A\/B|^Your own sound/);
    const [heard, offered] = [octaves(await renderPage(page, first)), octaves(await renderCode(code, SECONDS))];
    const audible = heard.flatMap((level, i) => (level > Math.max(...heard) - 30 ? i : []));
    expect(Math.max(...heard)).toBeGreaterThan(10);
    expect(Math.max(...audible.map((i) => Math.abs(heard[i] - offered[i])))).toBeLessThan(1.5);
  });

  test("has a curve before Play, fits a phone, and is accessible in the dark", async () => {
    const { stage } = await open(story);
    await expect.poll(() => stage.player.run.rig.curves().length).toBeGreaterThan(0);
    expect(document.documentElement.scrollWidth).toBeLessThanOrEqual(375);
    const { violations } = await axe.run(stage, { iframes: false });
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  });
});
