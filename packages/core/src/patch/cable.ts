/** A cable's name, such as `"lfo * wheel -> filter.detune"`, and what it says. */

export interface Cable {
  /** One to three, which are multiplied. */
  sources: string[];
  /** A module, `output` or `envelope`. */
  target: string;
  /** Left out for the target's audio input. */
  parameter?: string;
}

export const MAX_SOURCES = 3;

/** Returns undefined if the name is not of that form. It does not know which modules there are. */
export function parseCable(name: string): Cable | undefined {
  const ends = name.split("->");
  if (ends.length !== 2) return undefined;
  const [sources, to] = [ends[0].split("*"), ends[1].split(".")].map((parts) => parts.map((part) => part.trim()));
  if (sources.length > MAX_SOURCES || to.length > 2 || [...sources, ...to].includes("")) return undefined;
  return { sources, target: to[0], parameter: to[1] };
}

export function nameOf({ sources, target, parameter }: Cable): string {
  return `${sources.join(" * ")} -> ${parameter ? `${target}.${parameter}` : target}`;
}
