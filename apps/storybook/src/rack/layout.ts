/** Where modules go, in the board's own pixels. The sizes are those of rack.css. */
import type { KindName } from "./modules.js";
import { add, kindOf, leadsTo, moduleOf, type Cable, type Module, type Rack } from "./rack.js";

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

/** How far below a module's top the middle of a row of sockets is. */
const rowOffsetOf = (kind: KindName, row: number) => 47 + (kindOf({ kind }).display ? 68 : 0) + 28 * row;

function heightOf(kind: KindName): number {
  const { inputs, outputs } = kindOf({ kind });
  return rowOffsetOf(kind, Math.max(inputs.length, outputs.length) - 1) + 21;
}

/** The box around some modules. */
export function boxOf(modules: Module[]): Box {
  const [x, y] = [Math.min(...modules.map(({ x }) => x)), Math.min(...modules.map(({ y }) => y))];
  const right = Math.max(...modules.map(({ x }) => x + WIDTH));
  const bottom = Math.max(...modules.map(({ kind, y }) => y + heightOf(kind)));
  return { x, y, width: right - x, height: bottom - y };
}

/** The box between a cable's two sockets. */
function boxOfCable(rack: Rack, cable: Cable): Box {
  const [from, to] = [moduleOf(rack, cable.from), moduleOf(rack, cable.to)];
  const output = kindOf(from).outputs.findIndex(({ name }) => name === cable.output);
  const input = kindOf(to).inputs.findIndex(({ name }) => name === cable.input);
  const [x1, y1] = [from.x + WIDTH, from.y + rowOffsetOf(from.kind, output)];
  const [x2, y2] = [to.x, to.y + rowOffsetOf(to.kind, input)];
  return { x: Math.min(x1, x2), y: Math.min(y1, y2), width: Math.abs(x2 - x1), height: Math.abs(y2 - y1) };
}

/** The first place from `y` down where a new module covers no other, and no cable, to which it would seem connected. */
function freeY(rack: Rack, kind: KindName, x: number, y: number): number {
  const taken = [...rack.modules.map((each) => boxOf([each])), ...rack.cables.map((each) => boxOfCable(rack, each))];
  const inColumn = taken.filter((box) => box.x < x + WIDTH && x < box.x + box.width);
  for (const box of inColumn.sort((a, b) => a.y - b.y))
    if (box.y < y + heightOf(kind) + GAP) y = Math.max(y, box.y + box.height + GAP);
  return y;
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
    const y = freeY(rack, kind, last.x, column.y + column.height + GAP);
    if (y + heightOf(kind) <= top + COLUMN_HEIGHT) return add(rack, kind, last.x, y);
  }
  const x = last ? last.x + PITCH : border - PITCH;
  const shift = Math.max(0, x + PITCH - border);
  const modules = rack.modules.map((module) => (module.x < border ? module : { ...module, x: module.x + shift }));
  const widened = { ...rack, modules };
  return add(widened, kind, x, freeY(widened, kind, x, top));
}

/** Each module comes after those that feed it, except by feedback. Where no cable decides, rank and place do. */
function inSignalOrder(rack: Rack): Module[] {
  const byPlace = [...rack.modules].sort((a, b) => rankOf(a.kind) - rankOf(b.kind) || a.x - b.x || a.y - b.y);
  const feeds = (source: Module, { id }: Module) =>
    rack.cables.some(({ from, to }) => from === source.id && to === id) && !leadsTo(rack, id, source.id);
  const seen = new Set<Module>();
  const withFeeders = (module: Module): Module[] => {
    if (seen.has(module)) return [];
    seen.add(module);
    return [...byPlace.filter((other) => feeds(other, module)).flatMap(withFeeders), module];
  };
  return byPlace.flatMap(withFeeders);
}

/** For a narrow page: the modules in signal order and at full size, in as many columns as fit, and their height. */
export function stack(rack: Rack, width: number): [modules: Module[], height: number] {
  const columns = Math.max(1, Math.floor(width / (WIDTH + 24)));
  const bottoms = Array.from({ length: columns }, () => GAP);
  const stacked = inSignalOrder(rack).map((module) => {
    // The Output goes below all the rest, where the last cable runs down to it.
    const isOutput = module.kind === "output";
    const y = isOutput ? Math.max(...bottoms) : Math.min(...bottoms);
    const column = bottoms.indexOf(y);
    bottoms[column] = y + heightOf(module.kind) + GAP;
    return { ...module, x: Math.round(((column + 0.5) * width) / columns - WIDTH / 2), y };
  });
  return [stacked, Math.max(...bottoms)];
}
