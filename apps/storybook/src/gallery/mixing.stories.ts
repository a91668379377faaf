import type { Meta } from "@storybook/web-components-vite";
import { frequencyResponse } from "buttertone/core";
import { observe } from "buttertone/rx";
import { bandCurves, inSeries, responseFrom } from "../audio/curves.js";
import {
  amount,
  detune,
  frequency,
  killable,
  level,
  resonance,
  rolloff,
  smoothing,
} from "../controls/filter-controls.js";
import { patchStory } from "../editor/patch-story.js";
import { knob, tempoKnob } from "./knob.js";

export default { title: "Patches/Filters together" } satisfies Meta;

export const DJSweep = patchStory<typeof import("../patches/dj-sweep.js")>({
  title: "DJ sweep",
  blurb: "A lowpass and a highpass on one slider. While Sweep is at 0, the patch moves it by itself.",
  name: "dj-sweep",
  knobs: [
    knob("knob.position", amount({ label: "Sweep", min: -1, value: 0 })),
    knob("lowpass.Q", resonance({ max: 6 }), "highpass"),
    knob("lowpass.rolloff", rolloff({ min: -96, value: -48 }), "highpass"),
  ],
  curves: ({ lowpass, highpass }) => [{ node: inSeries(highpass, lowpass) }],
});

const negate = (value: number) => 0 - value;

const band = (name: string, label: string, value: number) => ({
  ...knob(`eq.${name}`, level({ name, label, max: 6, value })),
  toOption: killable,
  fromOption: (decibels: number) => (decibels === -Infinity ? level().min : decibels),
});

export const KillEQ = patchStory<typeof import("../patches/kill-eq.js")>({
  title: "Kill EQ",
  blurb: "Three bands that add up flat. The mids start killed: bring them back, and take out the bass.",
  name: "kill-eq",
  knobs: [band("low", "Low", 0), band("mid", "Mid", -40), band("high", "High", 0)],
  curves: ({ eq }) => bandCurves(eq),
});

export const Vowels = patchStory<typeof import("../patches/vowels.js")>({
  title: "Vowels",
  blurb:
    "Three bandpass filters imitate a mouth. The code only sets the cutoffs in steps, and a long smoothing time turns those into glides.",
  name: "vowels",
  knobs: [
    knob("mouth.smoothing", smoothing({ minor: false, value: 0.25 })),
    knob("mouth.Q", resonance({ min: 2, value: 9 })),
    {
      ...knob("mouth.detune", detune({ label: "Head size", min: -700, max: 700, minor: false })),
      toOption: negate,
      fromOption: negate,
    },
    tempoKnob(100),
  ],
  curves: ({ mouth }) =>
    mouth.voices.map((voice) => {
      // A filter's own response leaves the smoothing out, and here that is the point.
      let heard = {};
      observe(voice).subscribe(({ frequency }) => (heard = { frequency }));
      return { node: responseFrom((hz) => frequencyResponse({ ...voice.design, ...heard }, hz).magnitude) };
    }),
});

export const Vocoder = patchStory<typeof import("../patches/vocoder.js")>({
  title: "Vocoder",
  blurb: "Twenty-four filters in two FilterBanks. The drums are never heard: their spectrum plays the chord.",
  name: "vocoder",
  knobs: [
    knob("mouth.detune", detune({ label: "Shift", min: -1200, max: 1200, minor: false })),
    knob("mouth.Q", resonance({ min: 2, value: 3 })),
    tempoKnob(104),
  ],
  curves: ({ mouth, followers }, Tone) =>
    mouth.voices.map((voice, i) => {
      if (mouth.context.isOffline) return { node: voice };
      const meter = new Tone.DCMeter();
      followers[i].connect(meter);
      return {
        node: inSeries(
          voice,
          responseFrom((hz) => hz.fill(Math.abs(meter.getValue()))),
        ),
      };
    }),
});

export const Ducking = patchStory<typeof import("../patches/ducking.js")>({
  title: "Ducking",
  blurb: "An EnvelopeFollower listens to the kick, and turns the pad down under each beat.",
  name: "ducking",
  knobs: [
    knob("follower.max", amount({ name: "max", label: "Level under the kick", value: 0.05 })),
    knob(
      "follower.release",
      amount({ name: "release", label: "Release", min: 0.02, max: 0.5, unit: "s", value: 0.12 }),
    ),
    knob("filter.frequency", frequency({ min: 200, max: 8000, value: 2200 })),
    tempoKnob(122),
  ],
  curves: ({ filter, follower }) => [
    {
      node: inSeries(
        filter,
        responseFrom((hz) => hz.fill(follower.getValue())),
      ),
    },
  ],
});
