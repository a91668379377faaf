/** Where an envelope lies in its plot, in shares of the plot's width and height. */
import { clamp } from "../shared/numbers.js";
import type { Shape } from "./shape.js";

/** The width of the attack, the decay or the release at its longest. */
export const SEGMENT = 0.28;
/** What is left, which the sustain shares with a delay. */
const REST = 1 - 3 * SEGMENT;
/** Tone's own curves have this many points. */
const POINTS = 127;

/**
 * The x at which the attack starts, and at which each stage ends. Time runs evenly within a stage. Its width is the
 * position of its knob, so that 5 ms and 5 s can both be seen and dragged.
 */
export function edgesOf(shape: Shape, positionOf: (stage: "attack" | "decay" | "release") => number): number[] {
  const delay = (REST / 2) * clamp(Math.sqrt(shape.delay / 2), 0, 1);
  const [attack, decay, release] = (["attack", "decay", "release"] as const).map((name) => SEGMENT * positionOf(name));
  let x = 0;
  return [delay, attack, decay, REST - delay, release].map((width) => (x += width));
}

export function xAt(edges: number[], progress: number): number {
  const stage = Math.min(Math.floor(progress), 3);
  return edges[stage] + (progress - stage) * (edges[stage + 1] - edges[stage]);
}

/** An SVG path in a box of 1 by 1, from the bottom left. */
export function pathOf(edges: number[], levelAt: (progress: number) => number): string {
  const points = Array.from({ length: 4 * POINTS + 1 }, (_, i) =>
    [xAt(edges, i / POINTS), 1 - clamp(levelAt(i / POINTS), 0, 1)].map((share) => share.toFixed(4)).join(" "),
  );
  return `M0 1H${edges[0].toFixed(4)}L${points.join(" ")}`;
}
