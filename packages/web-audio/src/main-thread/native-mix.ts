import { MixLaw } from "@buttertone/core/process";
import type { Wires } from "./wires.js";

export const POINTS = 4097;

export function product(wires: Wires, a: AudioNode, b: AudioNode): AudioNode {
  const node = wires.gain(0, a);
  wires.connect(b, node.gain);
  return node;
}

/** The gain of a signal in decibels, or its inverse. */
export function fromDecibels(wires: Wires, decibels: AudioNode, sign: number): AudioNode {
  return wires.table(wires.gain(sign / 120, decibels), POINTS, (x) => 1e6 ** x);
}

/** A MixStage from the browser's own nodes. */
export function nativeMix(wires: Wires, law: MixLaw, sources: AudioNode[], controls: AudioNode[]): AudioNode {
  const sum = wires.gain(1);
  sources.forEach((source, i) => {
    let level = controls[i];
    if (law === MixLaw.EqualPower) level = wires.table(level, 257, (x) => Math.sin((Math.PI / 2) * (i ? x : 1 - x)));
    wires.connect(product(wires, source, level), sum);
  });
  return sum;
}
