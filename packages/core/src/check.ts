/** Input checks. Every refusal names the option, the value and what is allowed. */

export function show(value: unknown): string {
  const inner = (item: unknown) => (Array.isArray(item) && item.some(Array.isArray) ? "an array" : show(item));
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `${value}n`;
  if (Array.isArray(value)) {
    return value.length > 8 ? `an array of ${value.length}` : `[${value.map(inner).join(", ")}]`;
  }
  if (typeof value === "object" && value !== null) return Object.prototype.toString.call(value);
  return String(value);
}

export function refuse(name: string, value: unknown, allowed: string): never {
  throw new RangeError(`${name} must be ${allowed}; got ${show(value)}`);
}

export function checkNumber(
  name: string,
  value: unknown,
  allowed: string,
  accepts: (value: number) => boolean = () => true,
): number {
  if (typeof value === "number" && Number.isFinite(value) && accepts(value)) return value;
  return refuse(name, value, allowed);
}

export function checkPositive(name: string, value: unknown): number {
  return checkNumber(name, value, "a finite number above 0", (n) => n > 0);
}

export function checkRange(name: string, value: unknown, min: number, max: number): number {
  return checkNumber(name, value, `a number from ${min} to ${max}`, (n) => n >= min && n <= max);
}

export function checkInteger(name: string, value: unknown, min: number, max: number): number {
  const allowed = `a whole number from ${min} to ${max}`;
  return checkNumber(name, value, allowed, (n) => Number.isInteger(n) && n >= min && n <= max);
}

export function checkChoice<T>(name: string, value: unknown, choices: readonly T[]): T {
  const index = choices.indexOf(value as T);
  return index < 0 ? refuse(name, value, `one of ${choices.map(show).join(", ")}`) : choices[index];
}

/** The entries of `options` that are not undefined. Without `known`, the refusal names no options. */
export function givenOptions(options: unknown, known?: readonly string[], name = "options"): [string, unknown][] {
  // The usual test, by `typeof` and null, is one that webpack's minifier can get wrong.
  if (Object(options) !== options || Array.isArray(options)) {
    refuse(name, options, known ? `an object with any of ${known.join(", ")}` : "an object of options");
  }
  return Object.entries(options as object).filter(([, value]) => value !== undefined);
}

/** Returns a copy of `options` without its undefined entries, so that defaults spread under it. */
export function checkOptions<T extends object>(options: T, known: readonly string[], name = "options"): T {
  const given = givenOptions(options, known, name);
  for (const [key, value] of given) {
    if (!known.includes(key)) {
      throw new RangeError(`Unknown option ${show(key)} (set to ${show(value)}); allowed are ${known.join(", ")}`);
    }
  }
  return Object.fromEntries(given) as T;
}

export function checkFiniteList(name: string, list: ArrayLike<number>): void {
  if (typeof list !== "object" || typeof list?.length !== "number") refuse(name, list, "an array of numbers");
  for (let i = 0; i < list.length; i++) {
    if (!Number.isFinite(list[i])) refuse(`${name}[${i}]`, list[i], "a finite number");
  }
}

export function clamp(value: number, { min, max }: { min: number; max: number }): number {
  return Math.min(Math.max(value, min), max);
}
