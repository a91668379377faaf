// What is tied, glided and stolen, heard on both kinds of voice. The policy's own tests are in core.
import * as Tone from "tone";
import { describe, expect, test } from "vitest";
import { peak, rms } from "../../../test/measure.js";
import { pitchOf } from "../../../test/pitch.js";
import { at, RATE, render, renderApart } from "../../../test/render.js";
import { amplitudeOf } from "../../../test/side-by-side.js";
import { PluckSynth, PolySynth } from "../../index.js";

const span = (samples, from, to) => samples.subarray(Math.round(from * RATE), Math.round(to * RATE));
const organ = (options) => ({
  oscillator: { type: "sine" },
  envelope: { attack: 0.002, sustain: 1, release: 0.01 },
  ...options,
});
const plucked = (options) =>
  organ({ envelope: { attack: 0.002, decay: 0.05, sustain: 0.1, release: 0.01 }, ...options });

describe.each([
  ["the worklet's voices", Tone.Synth],
  ["a class's own voices", class extends Tone.Synth {}],
])("with %s", (_, voice) => {
  const hear = (seconds, options, play) =>
    render(seconds, (context) => void play(new PolySynth(voice, options).toDestination(), context.transport));

  test("a note that its handle releases before it starts is not played", async () => {
    const outputs = await renderApart(0.4, 2, () =>
      ["poly", "legato"].map((mode) => {
        const poly = new PolySynth(voice, organ({ mode }));
        poly.play(220, "+0.2").release();
        return poly;
      }),
    );
    expect(outputs.map((output) => peak(output))).toEqual([0, 0]);
  });

  test("a softer chord at the limit steals older notes, and none of its own", async () => {
    const soft = [1000, 1200, 1400];
    const output = await hear(0.5, organ({ maxPolyphony: 4 }), (poly) => {
      poly.triggerAttack([200, 400, 600, 800], 0, 0.7);
      soft.forEach((hz, i) => poly.triggerAttack(hz, 0.2 + i / 40, 0.5));
    });
    expect(soft.map((hz) => amplitudeOf(span(output, 0.35, 0.45), hz).toFixed(2))).toEqual(["0.50", "0.50", "0.50"]);
  });

  test("a note that has decayed is stolen before a softer one that has not", async () => {
    const envelope = { attack: 0.002, decay: 0.5, decayCurve: "linear", sustain: 0.1 };
    const output = await hear(0.65, organ({ envelope, maxPolyphony: 2 }), (poly) =>
      poly.triggerAttack(200, 0).triggerAttack(400, 0.4, 0.5).triggerAttack(600, 0.5),
    );
    expect([200, 400].map((hz) => amplitudeOf(span(output, 0.55, 0.65), hz) > 0.03)).toEqual([false, true]);
  });

  /** Each plays notes that only touch, through `note(length, time)`. */
  const TOUCHING = {
    "a Sequence at 133 bpm"(note, transport) {
      transport.bpm.value = 133;
      new Tone.Sequence((time) => note("8n", time), Array(16).fill(1), "8n").start(0);
    },
    "a Part in seconds, as from a MIDI file"(note) {
      const events = Array.from({ length: 16 }, (_, i) => ({ time: 0.1037 * i, duration: 0.1037 }));
      new Tone.Part((time, { duration }) => note(duration, time), events).start(0);
    },
    "a rising tempo"(note, transport) {
      transport.bpm.setValueAtTime(100, 0).linearRampToValueAtTime(140, 1.5);
      new Tone.Loop((time) => note("16n", time), "16n").start(0);
    },
    "a tempo that jumps in mid-note"(note, transport) {
      at(0.3, () => (transport.bpm.value = 160));
      new Tone.Loop((time) => note("16n", time), "16n").start(0);
    },
  };

  test.each(Object.keys(TOUCHING))("legato ties no notes that only touch: %s", async (name) => {
    const starts = [];
    const output = await hear(name.includes("133") ? 3.6 : 1.6, plucked({ mode: "legato" }), (poly, transport) => {
      TOUCHING[name](
        (length, time) => poly.triggerAttackRelease(400 + 200 * (starts.push(time) % 2), length, time),
        transport,
      );
      transport.start(0);
    });
    const heard = starts.filter((time) => time < output.length / RATE - 0.02);
    expect(heard.length).toBeGreaterThan(11);
    expect(heard.filter((time) => peak(span(output, time, time + 0.02)) < 0.3)).toEqual([]);
  });

  test("a tied note has the level of its own velocity, with no click", async () => {
    const output = await hear(0.6, organ({ mode: "legato" }), (poly) =>
      poly.triggerAttack(400, 0, 0.4).triggerAttackRelease(500, 0.2, 0.2, 1),
    );
    const levels = [0.1, 0.3, 0.5].map((time) => (Math.SQRT2 * rms(output, time, time + 0.1)).toFixed(2));
    expect(levels).toEqual(["0.40", "1.00", "0.40"]);
    // The steepest step of a 500 Hz sine is 0.065.
    expect(peak(output.subarray(1).map((x, i) => x - output[i]))).toBeLessThan(0.07);
  });

  test("after a gap, a glide starts from the pitch that was last heard", async () => {
    const output = await hear(0.8, organ({ mode: "mono", portamento: 2 }), (poly) => {
      poly.triggerAttackRelease(400, 0.05, 0).triggerAttackRelease(6400, 0.49, 0.1);
      // A quarter of the way up, the last note ended at 800 Hz.
      poly.triggerAttack(800, 0.7);
    });
    expect(Math.abs(Math.log2(pitchOf(output, 800, 0.72) / 800))).toBeLessThan(0.01);
  });

  test("a note's ramps run on while another key covers it", async () => {
    const play = (covered) =>
      hear(0.6, organ({ mode: "legato", portamento: 0.02 }), (poly) => {
        poly.play(400, 0).rampTo({ frequency: 800, volume: -20 }, 1, 0);
        if (covered) poly.triggerAttackRelease(1000, 0.1, 0.1);
      });
    const [covered, alone] = [await play(true), await play(false)];
    const cycles = (output) => span(output, 0.3, 0.6).filter((x, i, all) => x > 0 && all[i - 1] <= 0).length;
    expect(Math.abs(cycles(covered) - cycles(alone))).toBeLessThanOrEqual(1);
    expect(rms(covered, 0.3) / rms(alone, 0.3)).toBeCloseTo(1, 1);
  });

  test("notes that are scheduled already get a later portamento", async () => {
    const output = await hear(0.3, organ({ mode: "legato", portamento: 5 }), (poly) => {
      poly.triggerAttack(400, 0).triggerAttack(800, 0.2);
      at(0.1, () => (poly.portamento = 0));
    });
    expect(pitchOf(output, 800, 0.22)).toBeCloseTo(800, 0);
  });
});

test("after six strums of the guitar, a softer one keeps all its strings", async () => {
  const strum = (guitar, strings, time, velocity) => strings.map((hz, i) => guitar.play(hz, time + i / 40, velocity));
  const soft = [1010, 1130, 1270, 1390, 1510, 1630];
  const [crowded, roomy] = await renderApart(1.6, 2, () =>
    [32, 64].map((maxPolyphony) => {
      const guitar = new PolySynth(PluckSynth, { resonance: 0.999, maxPolyphony });
      // The earlier strums are muted, so that only the last is measured.
      for (let i = 0; i < 6; i++)
        for (const note of strum(guitar, [82, 123, 165, 208, 247, 330], i / 5, 0.7)) note.set({ volume: -Infinity }, 0);
      strum(guitar, soft, 1.25, 0.5);
      return guitar;
    }),
  );
  for (const output of [crowded, roomy])
    expect(soft.filter((hz) => amplitudeOf(span(output, 1.45, 1.55), hz) < 0.002)).toEqual([]);
});
