import { RATE } from "./render.js";

/** The phase of one sine in a stretch of samples, against a cosine that starts at sample 0. */
function phaseOf(samples, hz, from, length) {
  let [re, im] = [0, 0];
  for (let i = 0; i < length; i++) {
    const weighted = samples[from + i] * Math.sin((Math.PI * i) / length) ** 6;
    re += weighted * Math.cos((2 * Math.PI * hz * (from + i)) / RATE);
    im -= weighted * Math.sin((2 * Math.PI * hz * (from + i)) / RATE);
  }
  return Math.atan2(im, re);
}

/** The frequency of the partial near `hz`, from how its phase advances over four cycles. The partial may be dying away. */
export function pitchOf(samples, hz, time = 0.01 + 2 / hz) {
  const [from, length, hop] = [time, 12 / hz, 4 / hz].map((seconds) => Math.round(seconds * RATE));
  const turn = phaseOf(samples, hz, from + hop, length) - phaseOf(samples, hz, from, length);
  return hz + (Math.atan2(Math.sin(turn), Math.cos(turn)) * RATE) / (2 * Math.PI * hop);
}
