import * as Tone from "tone";

/** @param {Tone.InputNode} input */
export function play(input) {
  const noise = new Tone.Noise({ type: "pink", volume: -8 });
  noise.connect(input).start();
  return [noise];
}
