import * as Tone from "tone";

/** @param {Tone.InputNode} input */
export function play(input) {
  const saw = new Tone.Oscillator({ frequency: 110, type: "sawtooth", volume: -14 });
  saw.connect(input).start();
  return [saw];
}
