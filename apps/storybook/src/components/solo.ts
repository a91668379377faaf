import * as Tone from "tone";
import { smoothTo } from "../audio/smooth.js";

const faders = new WeakMap<Tone.ToneAudioNode, Tone.Gain>();

/** Plays a splitter's bands: all of them for 0, or else the one with that number, from 1. */
export function solo(bands: readonly Tone.ToneAudioNode[], wanted: number): void {
  bands.forEach((band, i) => {
    const level = wanted === 0 || wanted === i + 1 ? 1 : 0;
    const fader = faders.get(band) ?? new Tone.Gain(level).toDestination();
    faders.set(band, fader);
    band.connect(fader);
    smoothTo(fader.gain, level);
  });
}
