import * as Tone from "tone";
import { describe, expect, test } from "vitest";
import { maxDifference, noise } from "../../test/measure.js";
import { render, through } from "../../test/render.js";
import { Filter } from "../index.js";

const offline = (body) => () => render(0.01, body);

test(
  "the constructor forms give Tone.Filter's options",
  offline(() => {
    const forms = [
      [],
      ["C4"],
      ["8n", "highpass"],
      ["500", "notch", "-48"],
      [Tone.Frequency("A3")],
      [undefined, "allpass"],
    ];
    for (const args of [...forms, [{ frequency: "G2", Q: 3, gain: -4, detune: 7, type: "peaking", rolloff: -96 }]]) {
      expect(new Filter(...args).get()).toMatchObject(new Tone.Filter(...args).get());
    }
  }),
);

describe("the controls", () => {
  test(
    "are Signals with Tone's units",
    offline(() => {
      const [ours, theirs] = [new Filter(), new Tone.Filter()];
      for (const name of ["frequency", "detune", "Q", "gain"]) {
        expect(ours[name]).toBeInstanceOf(Tone.Signal);
        for (const member of [
          "name",
          "units",
          "convert",
          "override",
          "minValue",
          "maxValue",
          "numberOfInputs",
          "numberOfOutputs",
        ]) {
          expect(ours[name][member], `${name}.${member}`).toBe(theirs[name][member]);
        }
        expect(() => (ours[name] = 1)).toThrow(TypeError);
      }
      ours.frequency.value = "A4";
      ours.Q.value = "2.5";
      expect([ours.frequency.value, ours.Q.value]).toEqual([440, 2.5]);
    }),
  );

  test("play out automation and input as a Signal does, when connected onwards", async () => {
    const trace = (Node) =>
      render(0.1, () => {
        const { Q } = new Node({ Q: 0.5 });
        Q.linearRampTo(1, 0.02, 0.01).setTargetAtTime(0.2, 0.04, 0.01);
        Tone.connect(new Tone.Signal(0.25), Q);
        Q.connect(Tone.getDestination());
        Q.cancelAndHoldAtTime(0.07).exponentialRampToValueAtTime(0.9, 0.09);
      });
    const ours = await trace(Filter);
    expect([ours[0], ours.at(-1)].map((x) => x.toFixed(4))).toEqual(["0.7500", "1.1500"]);
    expect(maxDifference(ours, await trace(Tone.Filter))).toBeLessThan(1e-3);
  });

  test.each([
    [
      "synced to the Transport's tempo",
      ({ frequency, context: { transport } }) => {
        transport.syncSignal(frequency);
        transport.bpm.value = 240;
      },
    ],
    ["freed from a Signal", ({ frequency }) => new Tone.Signal(900).connect(frequency).disconnect(frequency)],
  ])("are what Tone.Filter's are when %s", async (_, use) => {
    const cutoff = (Node) =>
      render(0.02, () => {
        const filter = new Node(300);
        use(filter);
        filter.frequency.connect(Tone.getDestination());
      });
    expect((await cutoff(Filter)).at(-1)).toBeCloseTo((await cutoff(Tone.Filter)).at(-1), 2);
  });

  test("add a plain connection to their value, and give way to a Signal", async () => {
    const input = noise(2400);
    const plugged = (plug) =>
      through(input, () => {
        const filter = new Filter(300);
        plug(new Tone.Signal(900), filter.frequency);
        return filter;
      });
    expect(await plugged(Tone.connect)).toEqual(await through(input, () => new Filter(1200)));
    expect(await plugged((source, target) => source.connect(target))).toEqual(
      await through(input, () => new Filter(900)),
    );
  });

  test(
    "clamp what is out of range, and refuse what is no number before cancelling anything",
    offline(() => {
      const { frequency } = new Filter();
      frequency.value = -5;
      expect(frequency.value).toBe(0);
      frequency.setValueAtTime(900, 1);
      expect(() => (frequency.value = "loud")).toThrow(/frequency must be a number of Hz, a note .*got "loud"/);
      expect(() => frequency.rampTo(NaN, 1)).toThrow(/frequency must be .*got NaN/);
      expect(frequency.getValueAtTime(2)).toBe(900);
    }),
  );
});

test.each([
  [{ type: "lowpas" }, /type must be one of "lowpass", .*got "lowpas"/],
  [{ rolloff: -13 }, /rolloff must be a multiple of -6, from -6 to -192; got -13/],
  [{ rolloff: 24 }, /rolloff must be .*got 24/],
  [{ rolloff: -198 }, /rolloff must be .*got -198/],
  [{ family: "moog" }, /family must be one of .*"biquad"; got "moog"/],
  [{ frequency: -1 }, /frequency must be .*got -1/],
  [{ frequency: "" }, /frequency must be .*got ""/],
  [{ frequency: { hz: 3 } }, /frequency must be /],
  [{ Q: "high" }, /Q must be a finite number from 0 up; got "high"/],
  [{ gain: NaN }, /gain must be a finite number; got NaN/],
  [{ ripple: 0 }, /ripple must be a finite number above 0; got 0/],
  [{ family: "elliptic", ripple: 70 }, /attenuation must be above ripple \(70 dB\); got 60/],
  [{ smoothing: -1 }, /smoothing must be a number from 0 to 60; got -1/],
  [{ channels: 33 }, /channels must be "auto", or a whole number from 1 to 32; got 33/],
  [{ drive: "hot" }, /drive must be a finite number; got "hot"/],
  [{ oversample: 2 }, /oversample must be one of "auto", "none", "2x", "4x"; got 2/],
  [{ shelfFamily: "bessel" }, /shelfFamily must be one of "butterworth", .*got "bessel"/],
])("%o is refused, and changes nothing", (bad, message) =>
  render(0.01, () => {
    expect(() => new Filter(bad)).toThrow(message);
    const filter = new Filter();
    const before = filter.get();
    expect(() => filter.set({ detune: 5, type: "notch", ...bad })).toThrow(message);
    expect(filter.get()).toEqual(before);
  }),
);

test(
  "set takes options in any order, and the channel count is fixed",
  offline(() => {
    const filter = new Filter({ family: "elliptic" }).set({ ripple: 70, attenuation: 100, channels: 2 });
    expect([filter.ripple, filter.attenuation]).toEqual([70, 100]);
    expect(filter.set({ channels: 1 }).channels).toBe(1);
    filter.channelCount = 1;
    expect(filter.channelCount).toBe(1);
  }),
);
