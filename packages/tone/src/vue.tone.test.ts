import { of } from "rxjs";
import * as Tone from "tone";
import { describe, expect, test } from "vitest";
import { isProxy, reactive, ref } from "vue";
import { errorLevel, rms } from "../test/measure.js";
import { NODES } from "../test/nodes.js";
import { render } from "../test/render.js";
import * as Switched from "./compat/index.js";
import { MonoSynth, PolySynth } from "./index.js";
import { modulate } from "./rx/index.js";

describe.each(NODES)("$name", ({ name, Node, options, sound }) => {
  const hear = (make) => render(0.2, () => void sound(make()).toDestination());

  test("works in Vue's state, and takes options from it", async () => {
    const expected = await hear(() => new Node(options));
    const state = () => reactive(structuredClone(options));
    expect(errorLevel(await hear(() => reactive({ node: new Node(state()) }).node), expected)).toBeLessThan(-120);
    expect(errorLevel(await hear(() => ref(new Node()).value.set(state())), expected)).toBeLessThan(-100);
    await render(0.01, () => expect(isProxy(ref(new Switched[name]()).value)).toBe(false));
  });
});

test.each([PolySynth, MonoSynth])("a synth takes reactive arrays, and keeps its own copies", async (Synth) => {
  const options = { oscillator: { type: "custom", partials: [1, 0, 0.5] }, envelope: { attackCurve: [0, 0.8, 1] } };
  const hear = (given) =>
    render(0.2, () => {
      const synth = new Synth().set({ oscillator: { ...given.oscillator }, envelope: { ...given.envelope } });
      given.oscillator.partials[1] = 9;
      synth.toDestination().triggerAttack(220, 0);
    });
  const output = await hear(reactive(structuredClone(options)));
  expect(rms(output)).toBeGreaterThan(0.05);
  expect(output).toEqual(await hear(structuredClone(options)));
});

test("a Signal, a note's handle, a context and one of Tone's nodes may come from Vue's state", async () => {
  const hear = (wrap) =>
    render(0.2, (context) => {
      const state = wrap({ context, cutoffModulation: new Tone.Signal(-1200) });
      const poly = new PolySynth(Tone.MonoSynth, state).toDestination();
      const { detune, note } = wrap({ detune: poly.detune, note: poly.play(220, 0) });
      modulate(detune, of({ value: 700, time: 0.05 }));
      note.set({ volume: -6 }, 0.1);
    });
  expect(await hear(reactive)).toEqual(await hear((state) => state));
});
