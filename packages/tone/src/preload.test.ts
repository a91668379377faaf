import { FILTER_MODULE } from "@buttertone/web-audio/main-thread";
import * as Tone from "tone";
import { expect, inject, test, vi } from "vitest";
import { butterworthLevels, levels, maxDifference, noise, peak, worstGap } from "../test/measure.js";
import { at, impulseThrough, play, RATE, render, renderChannels, through } from "../test/render.js";
import { Filter, PolySynth, preload } from "./index.js";

const INPUT = noise(4800);
const make = (options) => new Filter({ frequency: 1000, rolloff: -24, ...options });

test("the Tone under test is the one meant", () => {
  expect(Tone.version === "15.1.22").toBe(inject("tone") === "tone-15.1");
});

test.each([8000, 44100, 96000, 192000])("it is exact at %i Hz", async (rate) => {
  const hz = [100, 1000, 2000, 3000];
  const measured = levels(await impulseThrough(() => make(), 0.1, rate), hz, rate);
  expect(worstGap(measured, butterworthLevels("lowpass", 4, 1000, hz, rate))).toBeLessThan(0.01);
});

test.each([1, 3, 6, 32])("%i channels are filtered apart", async (channels) => {
  const inputs = Array.from({ length: channels }, (_, i) => INPUT.map((x) => x * 2 ** -(i % 7)));
  const patch = (context) => Tone.connectSeries(play(inputs), make({ channels }), context.rawContext.destination);
  const expected = await through(INPUT, () => make());
  (await renderChannels(0.1, patch, channels)).forEach((output, i) => {
    expect(
      maxDifference(
        output,
        expected.map((x) => x * 2 ** -(i % 7)),
      ),
    ).toBeLessThan(1e-7);
  });
});

// Firefox ignores renderSizeHint, and runs these at 128.
test.each([128, 64, 100, 1024])("a native context with blocks of %i sounds the same", async (renderSizeHint) => {
  const native = new OfflineAudioContext({ length: 4800, sampleRate: RATE, renderSizeHint });
  const context = new Tone.OfflineContext(native);
  const patch = (options) => {
    const filter = make(options);
    filter.frequency.setValueAtTime(3000, 0.02);
    filter.context.setTimeout(() => (filter.type = "highpass"), 0.05);
    return filter;
  };
  Tone.connectSeries(play([INPUT], context), patch({ context }), native.destination);
  const output = (await context.render()).getChannelData(0);
  expect(native.renderQuantumSize ?? renderSizeHint).toBe(renderSizeHint);
  expect(maxDifference(output, await through(INPUT, () => patch()))).toBeLessThan(1e-3);
});

test("it sounds with no await, after ready, and after preload alike", async () => {
  const expected = await through(INPUT, () => make());
  expect(peak(expected)).toBeGreaterThan(0.1);
  const afterReady = async () => {
    const filter = make();
    await filter.ready;
    return filter;
  };
  expect(await through(INPUT, afterReady)).toEqual(expected);
  expect(await through(INPUT, () => preload().then(() => make()))).toEqual(expected);
});

test("after preload, nothing more is loaded for a PolySynth", () =>
  render(0.01, async ({ rawContext }) => {
    await preload();
    const addModule = vi.spyOn(rawContext._nativeContext.audioWorklet, "addModule");
    await new PolySynth().ready;
    expect(addModule).not.toHaveBeenCalled();
  }));

test("the first node of a render may be made in a callback", async () => {
  const output = await render(0.1, (context) => {
    at(0.02, () => Tone.connect(play([INPUT], context), make({ context }).toDestination()));
  });
  expect(output).toEqual(await through(INPUT, () => make()));
});

test.each(["before", "after"])("it loads %s Tone's BitCrusher, and both sound", async (order) => {
  const outputs = await renderChannels(
    0.1,
    () => {
      const makers = [() => make({ channels: 1 }), () => new Tone.BitCrusher(4)];
      const merge = new Tone.Merge().toDestination();
      (order === "before" ? makers : makers.reverse()).forEach((create, i) =>
        Tone.connect(play([INPUT]), create().connect(merge, 0, i)),
      );
    },
    2,
  );
  for (const output of outputs) expect(peak(output)).toBeGreaterThan(0.1);
});

test("the module may be loaded twice, as by a hot reload", async () => {
  const output = await through(INPUT, async ({ rawContext }) => {
    await rawContext.audioWorklet.addModule(
      URL.createObjectURL(new Blob([FILTER_MODULE.source], { type: "text/javascript" })),
    );
    return make();
  });
  expect(output).toEqual(await through(INPUT, () => make()));
});

test("where WebAssembly has no memory to give, the worklet's fallback gives the same samples", async () => {
  // The witness plays 1 once the worklet has asked for an instance and been refused.
  const refusal = `let asked = 0;
    WebAssembly.Instance = function () { asked = 1; throw new RangeError("Out of memory"); };
    registerProcessor("witness", class extends AudioWorkletProcessor {
      process(_, [[output]]) { output.fill(asked); return true; }
    });`;
  const patch = async (context) => {
    await context.rawContext.audioWorklet.addModule(
      URL.createObjectURL(new Blob([refusal], { type: "text/javascript" })),
    );
    const merge = new Tone.Merge().toDestination();
    Tone.connect(play([INPUT]), make().connect(merge, 0, 0));
    Tone.connect(context.createAudioWorkletNode("witness", { outputChannelCount: [1] }), merge, 0, 1);
  };
  const [output, witness] = await renderChannels(0.1, patch, 2);
  expect(witness.at(-1)).toBe(1);
  expect(output).toEqual(await through(INPUT, () => make()));
});

test("a context that is not Tone's is refused", async () => {
  const context = new OfflineAudioContext(1, 1, RATE);
  expect(() => make({ context })).toThrow(/context must be a Tone context; wrap a native one/);
  await expect(preload(context)).rejects.toThrow(/context must be a Tone context/);
});
