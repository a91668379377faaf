import { RATE } from "./render.js";

/** The K weighting of ITU-R BS.1770 at 48 kHz, as b0, b1, b2, a1 and a2: a high shelf, and a highpass. */
const K_WEIGHTING = [
  [1.53512485958697, -2.69169618940638, 1.19839281085285, -1.69065929318241, 0.73248077421585],
  [1, -2, 1, -1.99004745483398, 0.99007225036621],
];
const WINDOW = 0.4 * RATE;

function weigh(samples) {
  const output = Float64Array.from(samples);
  for (const [b0, b1, b2, a1, a2] of K_WEIGHTING) {
    for (let i = 0, first = 0, second = 0; i < output.length; i++) {
      const x = output[i];
      output[i] = b0 * x + first;
      first = b1 * x - a1 * output[i] + second;
      second = b2 * x - a2 * output[i];
    }
  }
  return output;
}

/** The loudness of the loudest 400 ms of a stereo sound, in LUFS. */
export function momentaryLoudness(channels) {
  const [left, right] = channels.map(weigh);
  const power = (i) => (i < 0 ? 0 : left[i] ** 2 + right[i] ** 2);
  let [energy, most] = [0, 0];
  for (let i = 0; i < left.length; i++) most = Math.max(most, (energy += power(i) - power(i - WINDOW)));
  return -0.691 + 10 * Math.log10(most / WINDOW);
}
