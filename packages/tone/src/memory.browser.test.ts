import { createFilter } from "@buttertone/web-audio";
import * as Tone from "tone";
import { expect, test } from "vitest";
import { addScript } from "../../../tools/test/tape.js";
import { FILTER_CODE } from "../../core/src/generated/filter-kernel.js";
import { SYNTH_CODE } from "../../core/src/generated/synth-kernel.js";
import { errorLevel, noise } from "../test/measure.js";
import { at, RATE, render, through } from "../test/render.js";
import { FeedbackCombFilter, Filter, PolySynth } from "./index.js";

/** Runs in the worklet before our module. Once a kernel has made one filter or pool of voices, it takes all the memory that is left. */
const hogOf = ({ createFilter, createVoicePool, allocate, claim }) => `
  const { Instance } = WebAssembly;
  WebAssembly.Instance = function (...args) {
    const { exports } = new Instance(...args);
    const maker = ${createVoicePool ?? createFilter};
    let filters = 0;
    function create(...given) {
      if (++filters === 2) {
        for (let size = 2 ** 24; size >= 1; size /= 2) try { for (;;) exports[${allocate}](size); } catch {}
        exports[${claim}](0);
      }
      return exports[maker](...given);
    }
    return { exports: { ...exports, [maker]: create } };
  };`;

function hog({ rawContext }, code) {
  const numbers = code.name([...Array(200).keys()]);
  const script = new Blob([hogOf(numbers)], { type: "text/javascript" });
  return rawContext._nativeContext.audioWorklet.addModule(URL.createObjectURL(script));
}

test("a Filter that is reshaped when the memory is full plays on", async () => {
  const play = (full) =>
    through(noise(RATE / 4), async (context) => {
      if (full) await hog(context, FILTER_CODE);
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
      if (full) await hog(context, SYNTH_CODE);
      const synth = new PolySynth(Tone.MonoSynth).toDestination().triggerAttack([220, 330], 0);
      at(0.05, () => synth.set({ filter: { type: "highpass" } }));
    });
  const [crowded, expected] = [await play(true), await play(false)];
  expect(crowded).not.toEqual(expected);
  expect(errorLevel(crowded.subarray(-4800), expected.subarray(-4800))).toBeLessThan(-80);
});

/** Runs in the worklet before our modules. The witness plays how many kernels were refused their memory. */
const WITNESS = `
  const { Instance } = WebAssembly;
  let refused = 0;
  WebAssembly.Instance = function (...args) {
    try { return new Instance(...args); } catch (error) { refused++; throw error; }
  };
  registerProcessor("witness", class extends AudioWorkletProcessor {
    process(_, [[output]]) { output.fill(refused); return true; }
  });`;

// The other browsers have room for far more memories, and collect an offline context.
const inChromium = test.runIf(/Chrome/.test(navigator.userAgent));

inChromium("a render gives its memories back, so that the fiftieth still runs in WebAssembly", async () => {
  let refused = 0;
  for (let i = 0; i < 50; i++) {
    const output = await render(0.01, async (context) => {
      await addScript(context, WITNESS);
      await Promise.all([new PolySynth(), new Filter(), new FeedbackCombFilter()].map(({ ready }) => ready));
      context.createAudioWorkletNode("witness").connect(context.rawContext.destination);
    });
    refused += output.at(-1);
  }
  expect(refused).toBe(0);
});

inChromium("the samples that a render hands back can be collected, and its event has them too", async () => {
  const context = new OfflineAudioContext(1, 4800, RATE);
  let heard;
  context.oncomplete = ({ renderedBuffer }) => (heard = renderedBuffer.getChannelData(0).at(-1));
  const source = new ConstantSourceNode(context);
  source.connect(await createFilter(context)).connect(context.destination);
  source.start();
  const kept = await context.startRendering().then((buffer) => {
    expect(buffer.getChannelData(0).at(-1)).toBeCloseTo(1, 5);
    return new WeakRef(buffer);
  });
  await expect.poll(() => heard).toBeCloseTo(1, 5);
  await expect.poll(async () => (await globalThis.gc({ type: "major", execution: "async" }), !kept.deref())).toBe(true);
  expect(context.state).toBe("closed");
});
