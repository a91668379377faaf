import { config, NEVER, Observable, of, Subject } from "rxjs";
import * as Tone from "tone";
import { describe, expect, test } from "vitest";
import { energyAbove, maxDifference, noise, sliderSweep } from "../../test/measure.js";
import { at, RATE, render, sine, through } from "../../test/render.js";
import { AutoFilter, EQ3, Filter } from "../index.js";
import { modulate } from "./index.js";

/** A stream that emits each plain value when the offline clock reaches its time. */
function played(events) {
  const subject = new Subject();
  for (const { value, time } of events) at(time, () => subject.next(value));
  return subject;
}

/** The samples of a Signal that `drive` modulates. */
function trace(drive, { seconds = 0.1, ...options } = {}) {
  return render(seconds, () => void drive(new Tone.Signal({ value: 0, ...options }).toDestination()));
}

describe("timing", () => {
  test("a timed value acts at its sample", async () => {
    const events = [1234, 1500, 4000].map((frame, i) => ({ value: i + 1, time: frame / RATE - 1e-9 }));
    const output = await trace((signal) => modulate(signal, events, { glide: 0 }));
    expect([1, 2, 3].map((value) => output.indexOf(value))).toEqual([1234, 1500, 4000]);
  });

  test("timed values a few samples apart, or out of order, each keep their time", async () => {
    const frames = [3000, 1000, 1010, 1020];
    const events = frames.map((frame, i) => ({ value: i + 1, time: frame / RATE - 1e-9 }));
    const output = await trace((signal) => modulate(signal, events, { glide: 0 }));
    expect([1, 2, 3, 4].map((value) => output.indexOf(value))).toEqual(frames);
  });

  test("a flood of timed values is coalesced, and ends on the last", async () => {
    const events = Array.from({ length: 10_001 }, (_, i) => ({ value: i, time: i / 10_000 }));
    const output = await trace((signal) => modulate(signal, events, { glide: 0 }), { seconds: 1.01 });
    expect(new Set(output).size).toBeLessThan(1100);
    expect(
      maxDifference(
        output,
        output.map((_, i) => Math.min(10_000, i / 4.8)),
      ),
    ).toBeLessThan(12);
    expect(output.at(-1)).toBe(10_000);
  });

  test("a glide is a straight line of its length, and one that is cut short carries on from there", async () => {
    const events = [
      { value: 1, time: 0.01 },
      { value: 0, time: 0.03 },
    ];
    const output = await trace((signal) => modulate(signal, events, { glide: 0.04 }));
    const line = (time) => Math.max(0, time < 0.03 ? (time - 0.01) / 0.04 : 0.5 - (0.5 * (time - 0.03)) / 0.04);
    expect(
      maxDifference(
        output,
        output.map((_, i) => line(i / RATE)),
      ),
    ).toBeLessThan(1e-3);
  });

  test("a frequency takes note names, and glides in octaves", async () => {
    const output = await trace((signal) => modulate(signal, of("A5"), { glide: 0.05 }), {
      units: "frequency",
      value: 220,
    });
    expect(output[1200]).toBeCloseTo(440, 0);
    expect(output.at(-1)).toBeCloseTo(880, 2);
  });
});

describe("noise", () => {
  test.each(["lowpass", "highpass"])("a 60 Hz stream on a %s leaves under -100 dB above 3 kHz", async (type) => {
    for (const source of [played, (events) => events]) {
      const output = await through(sine(1000, 1), () => {
        const filter = new Filter(500, type, -24);
        modulate(filter.frequency, source(sliderSweep(500, 4000)));
        return filter;
      });
      expect(energyAbove(output, 3000)).toBeLessThan(-100);
    }
  });

  test.each([
    ["Gain", () => new Tone.Gain(0.1), "gain", (x) => x],
    ["Volume", () => new Tone.Volume(-20), "volume", Tone.gainToDb],
  ])("Tone's %s does not zipper, as it does with no glide", async (_, make, name, convert) => {
    const zipper = async (options) => {
      const output = await through(sine(1000, 1), () => {
        const node = make();
        const events = sliderSweep(0.1, 1).map(({ value, time }) => ({ value: convert(value), time }));
        modulate(node[name], played(events), options);
        return node;
      });
      return energyAbove(output, 3000);
    };
    expect(await zipper()).toBeLessThan(-90);
    expect(await zipper({ glide: 0 })).toBeGreaterThan(-60);
  });
});

describe("faults", () => {
  test("values out of range are clamped, and those that are not finite are skipped", async () => {
    const values = [7, NaN, -3, Infinity, 0.5, "loud", null, undefined];
    const events = values.map((value, i) => ({ value, time: i / 100 }));
    const output = await trace((signal) => modulate(signal, [...events, { value: 1, time: NaN }], { glide: 0 }), {
      units: "normalRange",
    });
    expect(values.map((_, i) => output[480 * i + 240])).toEqual([1, 1, 0, 0, 0.5, 0.5, 0.5, 0.5]);
  });

  test("a source that errors leaves the last value, and is heard by onError or else by rxjs", async () => {
    const failing = new Observable((subscriber) => {
      subscriber.next(0.25);
      subscriber.error("broken");
    });
    const heard = [];
    config.onUnhandledError = (error) => heard.push(`rxjs: ${error}`);
    for (const options of [{ onError: (error) => heard.push(`onError: ${error}`) }, {}]) {
      expect((await trace((signal) => modulate(signal, failing, options))).at(-1)).toBe(0.25);
    }
    await expect.poll(() => heard).toEqual(["onError: broken", "rxjs: broken"]);
    config.onUnhandledError = null;
  });

  test("unsubscribing stops it", async () => {
    const output = await trace((signal) => {
      const subscription = modulate(signal, played([0.01, 0.06].map((time) => ({ value: time, time }))));
      at(0.05, () => subscription.unsubscribe());
    });
    expect(output.at(-1)).toBeCloseTo(0.01, 6);
  });

  test.each([
    ["a Filter's control", () => new Filter(), (node) => node.frequency],
    ["a whole Filter", () => new Filter(), (node) => node],
    ["an EQ3's level", () => new EQ3(), (node) => node.low],
    ["an EQ3's split", () => new EQ3(), (node) => node.lowFrequency],
    ["an AutoFilter's wet", () => new AutoFilter(), (node) => node.wet],
    ["an AutoFilter's depth", () => new AutoFilter(), (node) => node.depth],
    ["an AutoFilter's rate", () => new AutoFilter(), (node) => node.frequency],
  ])("disposing of the node unsubscribes %s at once", (_, make, target) =>
    render(0.01, () => {
      const [node, source] = [make(), new Subject()];
      const subscription = modulate(target(node), source);
      expect(source.observed).toBe(true);
      node.dispose();
      expect([source.observed, subscription.closed]).toEqual([false, true]);
      expect(modulate(target(node), source).closed).toBe(true);
    }),
  );

  test("a target under an LFO is refused with a pointer to detune, at once or when the LFO comes", () =>
    render(0.01, () => {
      const [filter, source, errors] = [new Filter(), new Subject(), []];
      modulate(filter.frequency, source, { onError: (error) => errors.push(error.message) });
      new Tone.LFO().connect(filter.frequency);
      source.next(500);
      expect(errors).toEqual([expect.stringMatching(/overrides its value.*detune/)]);
      expect(() => modulate(filter.frequency, NEVER)).toThrow(/overrides its value.*detune/);
    }));

  test("bad arguments are refused", () =>
    render(0.01, () => {
      const { Q } = new Filter();
      expect(() => modulate(440, NEVER)).toThrow(/target must be a Tone Signal, Param or node; got 440/);
      expect(() => modulate(Q, NEVER, { glide: -1 })).toThrow(/glide must be a number of seconds from 0 up; got -1/);
      expect(() => modulate(Q, NEVER, { smooth: 1 })).toThrow(/Unknown option "smooth"/);
      expect(() => modulate(Q, 5)).toThrow(/source must be an Observable.*got 5/);
    }));
});

describe("a stream of options", () => {
  const INPUT = noise(RATE / 2);
  const PRESET = { type: "highpass", rolloff: -48, frequency: 2000, Q: 3 };

  test("takes a whole node to a preset, at its time", async () => {
    const morphed = await through(INPUT, () => {
      const filter = new Filter();
      modulate(filter, of({ value: PRESET, time: 0.2 }));
      return filter;
    });
    const [before, after] = [await through(INPUT, () => new Filter()), await through(INPUT, () => new Filter(PRESET))];
    expect(maxDifference(morphed.subarray(0, 9600), before.subarray(0, 9600))).toBeLessThan(1e-6);
    expect(maxDifference(morphed.subarray(9600, 9900), before.subarray(9600, 9900))).toBeGreaterThan(1e-3);
    expect(maxDifference(morphed.subarray(-4800), after.subarray(-4800))).toBeLessThan(1e-5);
  });

  test("reaches inner nodes and Tone's own, and reports a bad preset without taking any of it", () =>
    render(0.01, () => {
      const [sweep, delay, errors] = [new AutoFilter(), new Tone.FeedbackDelay(), []];
      const presets = [
        { wet: 0.5, octaves: 1, filter: { rolloff: -48, Q: 4 } },
        { wet: 0.1, filter: { type: "nope", Q: 9 } },
      ];
      modulate(sweep, presets, { glide: 0, onError: (error) => errors.push(error.message) });
      modulate(delay, of({ feedback: 0.75 }), { glide: 0 });
      expect(sweep.get()).toMatchObject(presets[0]);
      expect(errors).toEqual([expect.stringMatching(/filter.type must be one of .*got "nope"/)]);
      expect(delay.feedback.value).toBe(0.75);
    }));
});
