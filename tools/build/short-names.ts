/**
 * In about the order in which esbuild hands them out in a bundle of Filter alone, so that the code which the worklet
 * shares with that bundle compresses with it. The size limit depends on this; another bundle may gain less.
 */
const LETTERS = "tesirnolahcdfpumygbvwxkqjzMATSNEORFCPILDQWHVBUGKXYZJ_$";

export function shortName(index: number): string {
  const before = index < LETTERS.length ? "" : shortName(Math.floor(index / LETTERS.length) - 1);
  return before + LETTERS[index % LETTERS.length];
}

/** Gives each name in turn the shortest that is not `reserved`, and that none of its rivals has. */
export function shorten(
  names: string[],
  reserved: Set<string>,
  areRivals: (a: string, b: string) => boolean,
): Record<string, string> {
  const given: Record<string, string> = {};
  for (const name of names) {
    const taken = new Set(Object.entries(given).flatMap(([other, short]) => (areRivals(name, other) ? short : [])));
    let index = 0;
    while (taken.has(shortName(index)) || reserved.has(shortName(index))) index++;
    given[name] = shortName(index);
  }
  return given;
}
