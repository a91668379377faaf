export const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 5);

/**
 * Each contender's best time. They take turns, so that a busy moment on the machine slows them alike,
 * and the first round only warms up.
 */
export async function race<T>(
  contenders: readonly T[],
  time: (contender: T) => number | Promise<number>,
): Promise<number[]> {
  const best = contenders.map(() => Infinity);
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [i, contender] of contenders.entries()) {
      const taken = await time(contender);
      if (round > 0) best[i] = Math.min(best[i], taken);
    }
  }
  return best;
}

let missed = false;

/** Whether any table that was printed shows a missed target. */
export const hasMissed = (): boolean => missed;

export function printTable(title: string, head: string[], rows: string[][]): void {
  const widths = head.map((name, i) => Math.max(name.length, ...rows.map((row) => row[i].length)));
  const line = (cells: string[]) => `| ${cells.map((cell, i) => cell.padEnd(widths[i])).join(" | ")} |`;
  console.log(
    [`\n${title}\n`, line(head), line(widths.map((width) => "-".repeat(width))), ...rows.map(line)].join("\n"),
  );
  missed ||= rows.flat().some((cell) => cell.includes(MISS));
}

const MISS = "MISSES";

/** A ratio, and whether it meets its target if it has one. */
export function ratio(value: number, target?: number): string {
  const verdict = target === undefined ? "" : value >= target ? ` (meets ${target})` : ` (${MISS} ${target})`;
  return `${value.toFixed(2)}x${verdict}`;
}

/** A time, and whether it is under its limit if it has one. */
export function ceiling(value: number, limit?: number): string {
  return value.toFixed(2) + (limit === undefined ? "" : ` (${value < limit ? "meets" : MISS} ${limit})`);
}
