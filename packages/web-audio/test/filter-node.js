import { expect, onTestFinished, test, vi } from "vitest";
import { maxDifference, noise, peak } from "../../core/test/signals.js";
import { TYPES } from "../../core/test/specs.js";
import { createFilter } from "../src/index.js";
import { butterworthLevel, IMPULSE, levelAt, play, RATE, through } from "./offline.js";

/** What holds for createFilter's node whether a worklet or native nodes are behind it. */
export function testFilterNode() {
  test("is an AudioNode with AudioParams, and a Butterworth", async () => {
    let filter;
    const response = await through(
      IMPULSE,
      async (context) => (filter = await createFilter(context, { frequency: 800, rolloff: -24 })),
    );
    expect(filter).toBeInstanceOf(AudioNode);
    for (const name of ["frequency", "detune", "Q", "gain", "drive", "morph"]) {
      expect(filter[name]).toBeInstanceOf(AudioParam);
      expect(() => (filter[name] = 1)).toThrow(TypeError);
    }
    for (const hz of [100, 800, 3000]) expect(levelAt(response, hz)).toBeCloseTo(butterworthLevel(4, 800, hz), 1);
  });

  test("morph carries a lowpass to the highpass with its poles", async () => {
    const response = await through(IMPULSE, (context) =>
      createFilter(context, { frequency: 800, rolloff: -24, morph: 1 }),
    );
    const mirrored = (hz) =>
      (RATE / Math.PI) * Math.atan(Math.tan((Math.PI * 800) / RATE) ** 2 / Math.tan((Math.PI * hz) / RATE));
    for (const hz of [300, 800, 3000])
      expect(levelAt(response, hz)).toBeCloseTo(butterworthLevel(4, 800, mirrored(hz)), 1);
  });

  test.each(TYPES)("as a biquad %s it stands where a BiquadFilterNode stood", async (type) => {
    const nodes = [];
    const hear = (make) =>
      through(noise(4800), async (context) => {
        const node = await make(context);
        nodes.push(node);
        node.type = type;
        node.frequency.value = 700;
        node.Q.value = 3;
        node.gain.value = -5;
        // A connected signal adds to the value.
        play(context, new Float32Array(4800).fill(300)).connect(node.frequency);
        return node;
      });
    const [ours, theirs] = [
      await hear((context) => createFilter(context, { family: "biquad" })),
      await hear((context) => context.createBiquadFilter()),
    ];
    expect(maxDifference(ours.subarray(2400), theirs.subarray(2400))).toBeLessThan(2e-3);

    const hz = Float32Array.of(-1, 100, 690, 5000, RATE);
    const [drawn, expected] = [
      await createFilter(nodes[0].context, { family: "biquad", type, Q: 3, gain: -5 }),
      new BiquadFilterNode(nodes[1].context, { type, Q: 3, gain: -5 }),
    ].map((node) => {
      const [magnitude, phase] = [hz.slice(), hz.slice()];
      node.getFrequencyResponse(hz, magnitude, phase);
      return [...magnitude, ...phase];
    });
    expect(drawn).toEqual(expected.map((value) => (Number.isNaN(value) ? NaN : expect.closeTo(value, 3))));
  });

  test("follows automation, and passes everything as a highpass at 0 Hz", async () => {
    const output = await through(noise(24000), async (context) => {
      const filter = await createFilter(context, { type: "highpass", rolloff: -24, frequency: 900 });
      filter.frequency.setValueAtTime(900, 0.05).linearRampToValueAtTime(0, 0.1);
      return filter;
    });
    expect(maxDifference(output.subarray(0, 2400), noise(2400))).toBeGreaterThan(0.1);
    expect(maxDifference(output.subarray(-4800), noise(24000).subarray(-4800))).toBeLessThan(1e-3);
  });

  test("refuses a bad value and stays as it was, and warns of an unknown option", async () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => undefined);
    onTestFinished(() => warn.mockRestore());
    const context = new OfflineAudioContext(1, 128, RATE);
    await expect(createFilter(context, { frequency: "high" })).rejects.toThrow(
      /frequency must be a finite number; got "high"/,
    );
    await expect(createFilter({})).rejects.toThrow(/context must be an AudioContext/);
    const filter = await createFilter(context, { family: "elliptic", rollof: -48 });
    expect(warn).toHaveBeenCalledWith(expect.stringMatching(/"rollof" is ignored. Did you mean "rolloff"/));
    expect(() => (filter.type = "low")).toThrow(/type must be one of .*got "low"/);
    expect(() => (filter.ripple = 70)).toThrow(/attenuation must be above ripple/);
    expect(() => filter.getFrequencyResponse(new Float32Array(2), new Float32Array(1), new Float32Array(2))).toThrow(
      /magnitude.length/,
    );
    expect([filter.type, filter.ripple, filter.rolloff]).toEqual(["lowpass", 1, -12]);
  });

  test("is silent once disposed of", async () => {
    const context = new OfflineAudioContext(1, 1000, RATE);
    const filter = await createFilter(context);
    play(context, noise(1000)).connect(filter).connect(context.destination);
    filter.dispose();
    filter.dispose();
    expect(peak((await context.startRendering()).getChannelData(0))).toBe(0);
  });
}
