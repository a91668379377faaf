import * as Tone from "tone";
import { expect, test, vi } from "vitest";
import { startTape } from "../../../../../tools/test/tape.js";
import { peak } from "../../../test/measure.js";
import { holdLoading } from "../../../test/processors.js";
import { elapse, live } from "../../../test/render.js";
import { PolySynth } from "../../index.js";

const FLAT = { oscillator: { type: "sine", phase: -90 }, envelope: { attack: 0, sustain: 1, release: 0 } };

// The clock is stopped whenever the page has work to do, so that a busy machine cannot make a note late.
test.each(["before", "after"])(
  "with a load that ends %s the first notes, they start on their samples, and so do later ones",
  (order) =>
    live(async (context) => {
      const { rawContext, sampleRate } = context;
      const tape = await startTape(context);
      const load = holdLoading(context);
      await rawContext.suspend();
      context.lookAhead = 2;
      const synth = new PolySynth(Tone.Synth, FLAT).connect(tape.input);
      const started = vi.spyOn(context, "createOscillator");
      const first = Math.ceil((context.currentTime + 0.25) * sampleRate);
      const frames = [0, 7001, 60003];
      for (const frame of frames) synth.triggerAttackRelease(50, 0.002, (first + frame - 0.01) / sampleRate);
      if (order === "after") {
        await expect.poll(() => started.mock.calls.length).toBeGreaterThanOrEqual(2);
        await context.resume();
        await tape.reach((first + 7500) / sampleRate);
        await rawContext.suspend();
      }
      load();
      await synth.ready;
      await context.resume();
      const samples = [...(await tape.take(0, (first + 61000) / sampleRate))];
      const onsets = samples.flatMap((sample, i) => (sample > 0.5 && !(samples[i - 1] > 0.5) ? i : []));
      expect(onsets.map((onset) => onset - onsets[0])).toEqual(frames);
      synth.dispose();
    }),
);

test.each([Tone.Synth, Tone.MonoSynth])(
  "a key pressed at once with lookAhead 0 sounds, bends, and is let go after the load",
  (voice) =>
    live(async (context) => {
      context.lookAhead = 0;
      const load = holdLoading(context);
      const waveform = new Tone.Waveform(1024);
      const synth = new PolySynth(voice, FLAT).connect(waveform).triggerAttack(100);
      await expect.poll(() => peak(waveform.getValue())).toBeGreaterThan(0.9);
      const crossings = () => waveform.getValue().filter((sample, i, all) => sample > 0 && all[i - 1] <= 0).length;
      synth.detune.value = 2400;
      await expect.poll(crossings).toBeGreaterThan(7);
      load();
      await synth.ready;
      await elapse(0.1);
      synth.triggerRelease(100);
      await expect.poll(() => peak(waveform.getValue())).toBe(0);
      synth.dispose();
    }),
);
