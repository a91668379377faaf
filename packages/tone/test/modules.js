// Plays one module of a ModularSynth at a time.
import { ModularSynth } from "../src/index.js";
import { renderApart } from "./render.js";

/** It opens at once, and stays open after a release. */
const OPEN = { attack: 0, decay: 0, sustain: 1, release: 100, releaseCurve: [1, 1] };

/**
 * A synth that plays `notes`, and whose output is just that of its module `it`, if it has one.
 *
 * @param more - Its other modules, its cables, and any other options.
 */
export function playing(it, { modules, cables, notes = [{}], ...more } = {}) {
  const synth = new ModularSynth({
    modules: { ...(it && { it }), ...modules },
    cables: { ...(it && { "it -> output": 1 }), ...cables },
    envelope: OPEN,
    velocityToGain: 0,
    maxPolyphony: 8,
    seed: 1,
    ...more,
  });
  for (const { hz = "C4", duration = 100, time = 0, velocity = 1 } of notes)
    synth.triggerAttackRelease(hz, duration, time, velocity);
  return synth;
}

/** The same, with `source` leading into the module. */
export const fed = (it, source, { modules, cables, ...more } = {}) =>
  playing(it, { modules: { source, ...modules }, cables: { "source -> it": 1, ...cables }, ...more });

/** A sine of 1 kHz on any key. */
export const TONE = { kind: "oscillator", frequency: 1000, keyTracking: 0 };

/** Renders the node that each function makes, all at once. */
export const hear = (seconds, makers, sampleRate = undefined) =>
  renderApart(seconds, makers.length, () => makers.map((make) => make()), sampleRate);
