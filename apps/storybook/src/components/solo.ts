/** Plays a splitter's bands: all of them for a `solo` of 0, or else the one with that number, from 1. */
import type * as Tone from "tone";
import { createSwitch } from "../audio/switch.js";

const isHeard = (index: number, solo: number) => solo === 0 || solo === index + 1;

export function wireBands(bands: readonly Tone.ToneAudioNode[], output: Tone.Gain): (solo: number) => void {
  const { hear } = createSwitch(bands, output);
  return (solo) => hear((i) => isHeard(i, solo));
}

/** @param bands - How the code names each band. */
export function bandsCode(bands: string[], solo: number): string {
  return bands.flatMap((band, i) => (isHeard(i, solo) ? `${band}.toDestination();` : [])).join("\n");
}
