import * as Tone from "tone";
import { describe, expect, test } from "vitest";
import { render } from "../../test/render.js";
import { AutoFilter, Filter, MonoSynth, PolySynth } from "../index.js";

const cyclic = { type: "sine" };
cyclic.self = cyclic;
const nested = [];
nested.push(nested);

describe.each([
  ["MonoSynth", (options) => new MonoSynth(options)],
  ["PolySynth", (options) => new PolySynth(Tone.Synth, options)],
  ["PolySynth of another class", (options) => new PolySynth(Tone.MembraneSynth, options)],
])("a %s", (_, make) => {
  test.each([
    [{ type: "fatsine", count: 1e6 }, "oscillator.count must be at most 128; got 1000000"],
    [{ partialCount: 1e9 }, "oscillator.partialCount must be at most 2048; got 1000000000"],
    [{ type: "sawtooth1000000000" }, "oscillator.type must be a waveform of at most 2048 partials"],
    [{ type: "fmsine", modulationType: "sine99999999" }, "oscillator.modulationType must be a waveform of at most"],
    [{ partials: { length: 1e9 } }, "oscillator.partials must be an array of at most 65536"],
    [cyclic, "oscillator must be options at most 8 levels deep"],
  ])("refuses oscillator %#, which would freeze the page", (given, message) =>
    render(0.01, () => {
      const oscillator = given.partials ? { partials: new Array(given.partials.length) } : given;
      expect(() => make({ oscillator })).toThrow(message);
      const synth = make({});
      const before = synth.get();
      expect(() => synth.set({ oscillator })).toThrow(message);
      expect(synth.get()).toEqual(before);
    }),
  );
});

test("so do an LFO's waveform and an array that holds itself", () =>
  render(0.01, () => {
    expect(() => new AutoFilter({ type: "square1000000000" })).toThrow("type must be a waveform of at most 2048");
    expect(() => new Filter({ Q: nested })).toThrow("Q must be a finite number from 0 up; got [an array]");
  }));
