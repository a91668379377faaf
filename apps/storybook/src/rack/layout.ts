/** Where modules go, in the board's own pixels. The sizes are those of rack.css. */
import type { KindName } from "./modules.js";
import { add, kindOf, type Module, type Rack } from "./rack.js";

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

const WIDTH = 148;
/** From one column to the next. Sockets stand out by 15 on each side. */
const PITCH = WIDTH + 40;
const GAP = 14;
/** Sources share a column up to about the height of the board. */
const COLUMN_HEIGHT = 440;

function heightOf(kind: KindName): number {
  const { inputs, outputs, display } = kindOf({ kind });
  return 40 + (display ? 68 : 0) + 28 * Math.max(inputs.length, outputs.length);
}

/** The box around some modules. */
export function boxOf(modules: Module[]): Box {
  const [x, y] = [Math.min(...modules.map(({ x }) => x)), Math.min(...modules.map(({ y }) => y))];
  const right = Math.max(...modules.map(({ x }) => x + WIDTH));
  const bottom = Math.max(...modules.map(({ kind, y }) => y + heightOf(kind)));
  return { x, y, width: right - x, height: bottom - y };
}

const PROCESSOR = 2;

/** Where a kind belongs along the way of the signal: 0 for players, then sources, processors, and 3 for the Output. */
function rankOf(kind: KindName): number {
  const { inputs, outputs, Node } = kindOf({ kind });
  if (!Node) return 0;
  if (outputs.length === 0) return 3;
  return inputs.some(({ notes, depth }) => !notes && !depth) ? PROCESSOR : 1;
}

/**
 * Adds a module to the right of what could feed it and to the left of what it could feed, which moves over to make room.
 * Its cables then run from left to right. A player or a source goes under the last of its rank, if there is room.
 */
export function addInOrder(rack: Rack, kind: KindName): Rack {
  const rank = rankOf(kind);
  const top = boxOf(rack.modules).y;
  const border = boxOf(rack.modules.filter((module) => rankOf(module.kind) > rank)).x;
  const last = rack.modules
    .filter(({ x }) => x < border)
    .sort((a, b) => a.x - b.x)
    .at(-1);
  if (last && rank < PROCESSOR && rankOf(last.kind) === rank) {
    const column = boxOf(rack.modules.filter(({ x }) => Math.abs(x - last.x) < PITCH));
    const y = column.y + column.height + GAP;
    if (y + heightOf(kind) <= top + COLUMN_HEIGHT) return add(rack, kind, last.x, y);
  }
  const x = last ? last.x + PITCH : border - PITCH;
  const shift = Math.max(0, x + PITCH - border);
  const modules = rack.modules.map((module) => (module.x < border ? module : { ...module, x: module.x + shift }));
  return add({ ...rack, modules }, kind, x, top);
}

/** For a narrow page: the modules at full size, in as many columns as fit, and the height that this takes. */
export function stack(modules: Module[], width: number): [modules: Module[], height: number] {
  const columns = Math.max(1, Math.floor(width / (WIDTH + 24)));
  const bottoms = Array.from({ length: columns }, () => GAP);
  const stacked = modules.map((module) => {
    const y = Math.min(...bottoms);
    const column = bottoms.indexOf(y);
    bottoms[column] += heightOf(module.kind) + GAP;
    return { ...module, x: Math.round(((column + 0.5) * width) / columns - WIDTH / 2), y };
  });
  return [stacked, Math.max(...bottoms)];
}
