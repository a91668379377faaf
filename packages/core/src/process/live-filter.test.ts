import fc from "fast-check";
import { expect, test } from "vitest";
import { liveFilter } from "../../test/engine.js";
import { directForm, maxDifference, noise, peak } from "../../test/signals.js";
import { forAll, specs } from "../../test/specs.js";
import { design } from "../design/design.js";
import { layOut } from "../design/layout.js";
import { defaultLimits } from "./limits.js";
import { Processor } from "./processor.js";

const SPECS = specs({ maxOrder: 6, ratio: [0.01, 0.2], Q: [0.5, 4] });

const chainOf = (spec, sampleRate) => ({
  factor: 1,
  filters: [{ layout: layOut(spec), limits: defaultLimits(sampleRate), smoothing: 0.002 }],
});

/** Gives a function that filters a chunk of mono audio at the controls of a spec. */
function player(first) {
  const { filter, play } = liveFilter(chainOf(first, first.sampleRate), first.sampleRate);
  return { filter, play: (values, chunk, samples) => play(values, 128 * chunk, samples).filter((_, i) => i % 2 === 0) };
}

test("filters at rest that take turns in one kernel each keep their own response", () => {
  forAll(50, SPECS, SPECS, (...pair) => {
    const input = noise(8 * 128);
    const players = pair.map(player);
    const outputs = pair.map(() => []);
    for (let chunk = 0; chunk < 8; chunk++) {
      const samples = input.slice(128 * chunk, 128 * chunk + 128);
      pair.forEach((spec, i) => outputs[i].push(...players[i].play(spec, chunk, samples)));
    }
    pair.forEach((spec, i) => {
      const expected = directForm(design(spec).sos, input);
      expect(maxDifference(outputs[i], expected) / peak(expected)).toBeLessThan(1e-8);
    });
  });
});

test("a control that stands still, held or spelt out, changes no sample, through jumps, changes, silence and missed blocks", () => {
  const event = fc.constantFrom("frequency", "detune", "Q", "gain", "shape", "silence", "missed", "nothing");
  const script = fc.array(fc.tuple(event, fc.integer({ min: 1, max: 12 })), { minLength: 8, maxLength: 8 });
  forAll(100, SPECS, SPECS, script, (first, second, steps) => {
    const [told, untold] = [true, false].map((held) => {
      const { filter, play } = player(first);
      const controls = { ...first, detune: 10 };
      let chunk = 0;
      return [["nothing", 3], ...steps].flatMap(([name, chunks], step) => {
        const moved = name === "missed" ? "frequency" : name;
        if (moved in controls) controls[moved] *= 0.8;
        if (name === "shape") filter.change(chainOf(step % 2 ? second : first, first.sampleRate), 128 * chunk);
        if (name === "missed") chunk++;
        const samples = noise(128, step + 1).map((x) => (name === "silence" ? 0 : x));
        const spelt = Object.entries(controls).map(([control, value]) => [control, new Float64Array(128).fill(value)]);
        return Array.from({ length: chunks }, () =>
          play(held ? controls : Object.fromEntries(spelt), chunk++, samples),
        ).flat();
      });
    });
    expect(peak(told)).toBeGreaterThan(0);
    expect(maxDifference(told, untold)).toBe(0);
  });
});

test("a slow sweep of Q or gain, whose rows are interpolated, is within -80 dB of one tuned at every sample", () => {
  forAll(200, SPECS, fc.constantFrom("Q", "gain"), fc.constantFrom(1, 3, 30), (spec, name, rate) => {
    const { play } = player(spec);
    const exact = new Processor({ ...spec, channels: 1, smoothing: 0 });
    const [given, wanted] = [[], []];
    for (let chunk = 0; chunk < 6; chunk++) {
      const swing = (i) => Math.sin((2 * Math.PI * rate * (128 * chunk + i)) / 48000);
      const curve = Float32Array.from({ length: 128 }, (_, i) => spec[name] + swing(i) * (name === "Q" ? 0.3 : 12));
      const samples = Float64Array.from(noise(128, chunk + 1));
      given.push(...play({ ...spec, [name]: curve }, chunk, samples));
      exact.process([samples], [samples], { [name]: curve });
      wanted.push(...samples);
    }
    expect(maxDifference(given, wanted) / peak(wanted)).toBeLessThan(1e-4);
  });
});
