/** Where a patch's modules and cables lie in its diagram. */
import { NOTE_SOURCES, parseCable, type Patch } from "@buttertone/core/patch";

/** A place on the grid. A cable that skips a column gets a place there too, so that it passes behind no module. */
export interface Place {
  name: string;
  column: number;
  row: number;
}

export interface Flow {
  /** The modules that make or shape sound, and the output, which is in the last column. */
  sound: Place[];
  /** The sources that only move other things, in a row of their own under the rest. */
  controls: Place[];
  /** `isAudio` if it leads into an input, and not to a parameter. */
  links: { from: Place; to: Place; isAudio: boolean }[];
  columns: number;
  rows: number;
}

const unique = <T>(items: T[]) => [...new Set(items)];
const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** What reaches no output is left out. */
export function flowOf({ modules, cables }: Pick<Patch, "modules" | "cables">): Flow {
  const kinds = new Map(Object.entries(modules).map(([name, { kind }]) => [name, kind]));
  const isControl = (name: string) => ["envelope", "lfo", "signal", ...NOTE_SOURCES].includes(kinds.get(name) ?? name);
  const wires = Object.keys(cables).flatMap((name) => {
    const { sources = [], target = "", parameter } = parseCable(name) ?? {};
    return sources.flatMap((from) => (from === target ? [] : { from, to: target, isAudio: !parameter }));
  });
  // The patch's own envelope reaches the output without a cable.
  wires.push({ from: "envelope", to: "output", isAudio: false });
  const into = (name: string) => wires.filter(({ to }) => to === name);

  const distances = new Map<string, number>();
  /** The longest way to the output, in cables. It is -Infinity if there is none. */
  function distanceOf(name: string): number {
    const onward = () => wires.flatMap(({ from, to }) => (from === name ? distanceOf(to) + 1 : []));
    const distance = distances.get(name) ?? (name === "output" ? 0 : Math.max(...onward()));
    distances.set(name, distance);
    return distance;
  }

  // From the output backwards: each layer holds what feeds the one before, in that one's order.
  const feeding = (name: string, distance: number) =>
    distanceOf(name) === distance ? into(name).filter(({ from }) => !isControl(from)) : [{ from: name }];
  const layers = [["output"]];
  for (let last = 0; layers[last].length > 0; last++)
    layers.push(unique(layers[last].flatMap((name) => feeding(name, last).map(({ from }) => from))));
  layers.pop();

  const [columns, rows] = [layers.length, Math.max(...layers.map(({ length }) => length))];
  const placeOf = (name: string, distance = distanceOf(name)): Place => ({
    name,
    column: columns - 1 - distance,
    row: layers[distance].indexOf(name) + (rows - layers[distance].length) / 2,
  });
  const sound = layers.flatMap((layer, at) => layer.flatMap((name) => (distanceOf(name) === at ? placeOf(name) : [])));
  const links: Flow["links"] = [];
  for (const { name, column } of sound) {
    for (const { from, isAudio } of into(name).filter((wire) => !isControl(wire.from))) {
      for (let at = columns - column; at <= distanceOf(from); at++)
        links.push({ from: placeOf(from, at), to: placeOf(at === columns - column ? name : from, at - 1), isAudio });
    }
  }

  // The other sources go as near as they can to what they move.
  const others = unique(wires.map(({ from }) => from)).filter(
    (name) => distanceOf(name) > 0 && !sound.some((place) => place.name === name),
  );
  const wanted = (name: string) =>
    mean(wires.flatMap(({ from, to }) => (from === name ? (sound.find((p) => p.name === to)?.column ?? 0) : [])));
  const width = Math.max(columns, others.length);
  const controls = others
    .sort((one, other) => wanted(one) - wanted(other))
    .map((name, i) => ({ name, column: ((i + 0.5) * width) / others.length - 0.5, row: rows + 1 }));
  for (const place of unique([...sound, ...links.flatMap(({ from, to }) => [from, to])]))
    place.column *= (width - 1) / Math.max(columns - 1, 1);
  const places = [...sound, ...controls];
  for (const to of places) {
    const sources = into(to.name).map(({ from }) => from);
    for (const from of controls.includes(to) ? places : controls)
      if (sources.includes(from.name)) links.push({ from, to, isAudio: false });
  }
  return { sound, controls, links, columns: width, rows: rows + 2 };
}
