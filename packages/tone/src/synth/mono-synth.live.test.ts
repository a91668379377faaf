import * as Tone from "tone";
import { expect, test } from "vitest";
import { peak } from "../../test/measure.js";
import { live, sleep } from "../../test/render.js";
import { MonoSynth } from "../index.js";

const OPTIONS = { oscillator: { type: "sine" }, envelope: { sustain: 1 }, filterEnvelope: { baseFrequency: 5000 } };

test("a PolySynth's first note sounds while the worklet loads, and our filter then takes over", () =>
  live(
    async ({
      rawContext: {
        _nativeContext: { audioWorklet },
      },
    }) => {
      // A slow load, which ends when the test says so.
      const addModule = audioWorklet.addModule.bind(audioWorklet);
      const gate = Promise.withResolvers();
      audioWorklet.addModule = (url) => gate.promise.then(() => addModule(url));

      const waveform = new Tone.Waveform(1024);
      const level = () => peak(waveform.getValue());
      const poly = new Tone.PolySynth(MonoSynth, OPTIONS).connect(waveform).triggerAttack("A4");
      await expect.poll(level).toBeCloseTo(1, 2);

      poly.set({ filter: { type: "highpass", rolloff: -96 } });
      await expect.poll(level).toBeLessThan(1e-3);
      gate.resolve();
      await sleep(0.5);
      expect(level()).toBeLessThan(1e-3);
      poly.set({ filter: { type: "lowpass" } });
      await expect.poll(level).toBeCloseTo(1, 2);
      poly.dispose();
    },
  ));
