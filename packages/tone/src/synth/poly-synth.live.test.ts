import * as Tone from "tone";
import { expect, test } from "vitest";
import { peak } from "../../test/measure.js";
import { recorder, slowLoading } from "../../test/processors.js";
import { live, sleep } from "../../test/render.js";
import { PolySynth } from "../index.js";

const FLAT = { oscillator: { type: "sine", phase: -90 }, envelope: { attack: 0, sustain: 1, release: 0 } };

test.each([0, 0.6])(
  "notes struck before a load that is %d s slower start on their samples, and so do later ones",
  (delay) =>
    live(async (context) => {
      const [input, take] = await recorder(context, 1.8);
      slowLoading(context, delay);
      const synth = new PolySynth(Tone.Synth, FLAT).connect(input);
      const first = Math.ceil((context.currentTime + 0.25) * context.sampleRate);
      const frames = [0, 7001, 60003];
      for (const frame of frames) synth.triggerAttackRelease(50, 0.002, (first + frame - 0.01) / context.sampleRate);
      const samples = await take;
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
      slowLoading(context, 1);
      const waveform = new Tone.Waveform(1024);
      const synth = new PolySynth(voice, FLAT).connect(waveform).triggerAttack(100);
      await expect.poll(() => peak(waveform.getValue()), { timeout: 900 }).toBeGreaterThan(0.9);
      const crossings = () => waveform.getValue().filter((sample, i, all) => sample > 0 && all[i - 1] <= 0).length;
      synth.detune.value = 2400;
      await expect.poll(crossings).toBeGreaterThan(7);
      await synth.ready;
      await sleep(0.1);
      synth.triggerRelease(100);
      await expect.poll(() => peak(waveform.getValue())).toBe(0);
      synth.dispose();
    }),
);
