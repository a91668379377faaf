/** Where modules go, in the board's own pixels. The sizes are those of rack.css. */
import type { KindName } from "./modules.js";
import { kindOf, type Module } from "./rack.js";

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

const WIDTH = 148;
/** Sockets stand out by 15 on each side. */
const GAP = 36;
const STEP = 20;
/** With this many modules, keeping the order would shrink the view too far, and a module goes wherever there is room. */
const CROWD = 13;

function heightOf(kind: KindName): number {
  const { inputs, outputs, display } = kindOf({ kind });
  return 40 + (display ? 68 : 0) + 28 * Math.max(inputs.length, outputs.length);
}

export const boxOf = ({ kind, x, y }: Pick<Module, "kind" | "x" | "y">): Box => ({
  x,
  y,
  width: WIDTH,
  height: heightOf(kind),
});

export function isInside(box: Box, view: Box): boolean {
  return (
    box.x >= view.x &&
    box.y >= view.y &&
    box.x + box.width <= view.x + view.width &&
    box.y + box.height <= view.y + view.height
  );
}

function isClear(box: Box, other: Box): boolean {
  const apart = (first: Box, second: Box) =>
    first.x + first.width + GAP <= second.x || first.y + first.height + STEP / 2 <= second.y;
  return apart(box, other) || apart(other, box);
}

/** Where a kind belongs along the way of the signal: 0 for players, then sources, processors, and 3 for the Output. */
function rankOf(kind: KindName): number {
  const { inputs, outputs, Node } = kindOf({ kind });
  if (!Node) return 0;
  if (outputs.length === 0) return 3;
  return inputs.some(({ notes, depth }) => !notes && !depth) ? 2 : 1;
}

/**
 * The free place nearest to the middle of a view, and within the view if it can be. It lies to the right of what could
 * feed the module and to the left of what it could feed, so that its cables run from left to right.
 */
export function freePlace(modules: Module[], kind: KindName, view: Box): Box {
  const taken = modules.map(boxOf);
  const inner = { x: view.x + GAP / 2, y: view.y + 4, width: view.width - GAP, height: view.height - 8 };
  const [middleX, middleY] = [view.x + (view.width - WIDTH) / 2, view.y + (view.height - heightOf(kind)) / 2];
  // A view is wider than it is high, so going sideways shrinks it less.
  const distance = ({ x, y }: Box) => Math.hypot(x - middleX, 2 * (y - middleY));
  const columns = (fits: (rank: number) => boolean) =>
    modules.flatMap((each) => (fits(rankOf(each.kind)) ? each.x : []));
  const right = Math.min(...columns((rank) => rank > rankOf(kind)));
  const highest = right - WIDTH - GAP;
  const feeders = columns((rank) => rank === rankOf(kind) - 1);
  const lowest = Math.min(feeders.length > 0 ? Math.max(...feeders) + WIDTH + GAP : -Infinity, highest - STEP);
  for (let margin = 0; ; margin += 2 * WIDTH) {
    const field = {
      x: inner.x - margin,
      y: inner.y - margin,
      width: inner.width + 2 * margin,
      height: inner.height + 2 * margin,
    };
    const free: Box[] = [];
    for (let x = Math.ceil(field.x); x < field.x + field.width; x += STEP) {
      for (let y = Math.ceil(field.y); y < field.y + field.height; y += STEP) {
        const box = boxOf({ kind, x, y });
        const isInOrder = (x >= lowest && x <= highest) || modules.length >= CROWD;
        if (isInOrder && isInside(box, field) && taken.every((other) => isClear(box, other))) free.push(box);
      }
    }
    if (free.length > 0) return free.reduce((best, box) => (distance(box) < distance(best) ? box : best));
  }
}

/** For a narrow page: the modules at full size, in as many columns as fit, and the height that this takes. */
export function stack(modules: Module[], width: number): [modules: Module[], height: number] {
  const columns = Math.max(1, Math.floor(width / (WIDTH + 24)));
  const bottoms = Array.from({ length: columns }, () => 14);
  const stacked = modules.map((module) => {
    const y = Math.min(...bottoms);
    const column = bottoms.indexOf(y);
    bottoms[column] += heightOf(module.kind) + 14;
    return { ...module, x: Math.round(((column + 0.5) * width) / columns - WIDTH / 2), y };
  });
  return [stacked, Math.max(...bottoms)];
}
