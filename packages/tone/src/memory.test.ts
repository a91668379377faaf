import * as Tone from "tone";
import { expect, test } from "vitest";
import { errorLevel, noise } from "../test/measure.js";
import { at, RATE, render, through } from "../test/render.js";
import { Filter, PolySynth } from "./index.js";

/** Runs in the worklet before our module. Once a kernel has made one filter, it takes all the memory that is left. */
const HOG = `
  const { Instance } = WebAssembly;
  WebAssembly.Instance = function (...args) {
    const { exports } = new Instance(...args);
    const maker = exports.createFilter ? "createFilter" : "createVoiceFilter";
    let filters = 0;
    function create(...given) {
      if (++filters === 2) {
        for (let size = 2 ** 24; size >= 1; size /= 2) try { for (;;) exports.allocate(size); } catch {}
        exports.claim(0);
      }
      return exports[maker](...given);
    }
    return { exports: { ...exports, [maker]: create } };
  };`;

const hog = ({ rawContext }) =>
  rawContext._nativeContext.audioWorklet.addModule(URL.createObjectURL(new Blob([HOG], { type: "text/javascript" })));

test("a Filter that is reshaped when the memory is full plays on", async () => {
  const play = (full) =>
    through(noise(RATE / 4), async (context) => {
      if (full) await hog(context);
      const filter = new Filter(800);
      at(0.05, () => (filter.type = "highpass"));
      return filter;
    });
  const [crowded, expected] = [await play(true), await play(false)];
  expect(crowded).not.toEqual(expected);
  expect(errorLevel(crowded.subarray(-4800), expected.subarray(-4800))).toBeLessThan(-120);
});

test("and so do the notes of a PolySynth", async () => {
  const play = (full) =>
    render(0.25, async (context) => {
      if (full) await hog(context);
      const synth = new PolySynth(Tone.MonoSynth).toDestination().triggerAttack([220, 330], 0);
      at(0.05, () => synth.set({ filter: { type: "highpass" } }));
    });
  const [crowded, expected] = [await play(true), await play(false)];
  expect(crowded).not.toEqual(expected);
  expect(errorLevel(crowded.subarray(-4800), expected.subarray(-4800))).toBeLessThan(-80);
});
