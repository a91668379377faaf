import * as Tone from "tone";
import { expect, test } from "vitest";
import { peak } from "../../../test/measure.js";
import { holdLoading } from "../../../test/processors.js";
import { elapse, live } from "../../../test/render.js";
import { MonoSynth, preload } from "../../index.js";

const OPTIONS = { oscillator: { type: "sine" }, envelope: { sustain: 1 }, filterEnvelope: { baseFrequency: 5000 } };

test("a PolySynth's first note sounds while the worklet loads, and our filter then takes over", () =>
  live(async (context) => {
    const load = holdLoading(context);
    const waveform = new Tone.Waveform(1024);
    const level = () => peak(waveform.getValue());
    const poly = new Tone.PolySynth(MonoSynth, OPTIONS).connect(waveform).triggerAttack("A4");
    await expect.poll(level).toBeCloseTo(1, 2);

    poly.set({ filter: { type: "highpass", rolloff: -96 } });
    await expect.poll(level).toBeLessThan(1e-3);
    load();
    await preload();
    await elapse(0.5);
    expect(level()).toBeLessThan(1e-3);
    poly.set({ filter: { type: "lowpass" } });
    await expect.poll(level).toBeCloseTo(1, 2);
    poly.dispose();
  }));
