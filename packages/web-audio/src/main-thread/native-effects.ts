/** Stand-ins for the units, from the browser's own nodes. */
import { fromDecibels, POINTS, product } from "./native-mix.js";
import type { Wires } from "./wires.js";

type Signals<Name extends string> = Record<"baseFrequency" | "octaves" | Name, AudioNode>;

/** The frequency at a position from 0 to 1 in a range. */
function inRange(wires: Wires, base: AudioNode, octaves: AudioNode, position: AudioNode): AudioNode {
  const reach = wires.table(wires.gain(1 / 20, octaves), POINTS, (x) => 2 ** (20 * x) - 1);
  return wires.connect(product(wires, product(wires, base, reach), position), wires.gain(1, base));
}

function biquad(wires: Wires, type: BiquadFilterType, input: AudioNode, frequency: AudioNode): BiquadFilterNode {
  const node = wires.connect(input, wires.context.createBiquadFilter());
  node.type = type;
  node.frequency.value = node.Q.value = 0;
  wires.connect(frequency, node.frequency);
  return node;
}

/**
 * A loop of nodes is a block long, so a stand-in has no feedback. Its sound gets the level of the troughs that feedback
 * would make between its peaks.
 */
function withoutFeedback(wires: Wires, sound: AudioNode, feedback: AudioNode): AudioNode {
  return product(
    wires,
    sound,
    wires.table(feedback, 257, (x) => 1 / (1 + Math.abs(x))),
  );
}

export function nativeComb(
  wires: Wires,
  input: AudioNode,
  { delayTime, resonance }: Record<"delayTime" | "resonance", AudioNode>,
): AudioNode {
  const delay = wires.connect(input, wires.context.createDelay(1));
  wires.connect(delayTime, delay.delayTime);
  return withoutFeedback(wires, delay, resonance);
}

export function nativePhaser(
  wires: Wires,
  input: AudioNode,
  { baseFrequency: base, octaves, left, right, Q, feedback }: Signals<"left" | "right" | "Q" | "feedback">,
  { stages }: { stages: number },
): AudioNode {
  const splitter = wires.connect(input, wires.context.createChannelSplitter(2));
  const merger = wires.context.createChannelMerger(2);
  [left, right].forEach((wave, channel) => {
    const frequency = inRange(wires, base, octaves, wires.connect(wires.constant(1), wires.gain(0.5, wave)));
    let path: AudioNode = wires.connect(splitter, wires.gain(1), channel);
    for (let i = 0; i < stages; i++) wires.connect(Q, (path = biquad(wires, "allpass", path, frequency)).Q);
    wires.connect(path, merger, 0, channel);
  });
  return withoutFeedback(wires, merger, feedback);
}

/** Returns the cutoff. */
export function nativeFollower(
  wires: Wires,
  input: AudioNode,
  { baseFrequency: base, octaves, sensitivity, corner }: Signals<"sensitivity" | "corner">,
): AudioNode {
  const rectified = wires.table(product(wires, input, fromDecibels(wires, sensitivity, -1)), 3, Math.abs);
  // With this much damping a biquad is a one-pole at a tenth of its frequency.
  const level = biquad(wires, "lowpass", rectified, wires.gain(10, corner));
  level.Q.value = -20;
  const position = wires.table(level, 8192, (x) => Math.sqrt(Math.abs(x)));
  const mono = Object.assign(wires.gain(1, position), { channelCount: 1, channelCountMode: "explicit" });
  return inRange(wires, base, octaves, mono);
}
