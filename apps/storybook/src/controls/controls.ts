/** A control is described once, and shown both on the page and in Storybook's panel. */
export type Value = number | string | boolean;
export type Values = Record<string, Value>;

interface Described {
  /** A node's option, with dots for one inside another. */
  name: string;
  label: string;
  help?: string;
  /** Left off the page, and so only in Storybook's panel. */
  minor?: boolean;
  /** Whether it does anything, given the other values. Default: always. */
  applies?(values: Values): boolean;
}

export interface Slider extends Described {
  value: number;
  min: number;
  max: number;
  /** Without a step, the slider is logarithmic. */
  step?: number;
  unit?: string;
  /** The word for the bottom of the range. */
  floor?: string;
  /** What its value comes to beside the other values, if it is rounded or limited. */
  inEffect?(values: Values): number | undefined;
}

export interface Choice extends Described {
  value: Value;
  options: readonly Value[];
  unit?: string;
  /** What an option is shown as. Default: itself. */
  nameOf?(option: Value): string;
}

export type Control = Slider | Choice;

export function initialValues(controls: Control[]): Values {
  return Object.fromEntries(controls.map(({ name, value }) => [name, value]));
}

/** What values come to once they are rounded or limited. This is what a page shows, plays and hands out. */
export function inEffect(controls: Control[], values: Values): Values {
  const actual = (control: Control) => ("min" in control ? control.inEffect?.(values) : undefined);
  const limited = controls.map((control) => [control.name, actual(control) ?? values[control.name]]);
  return { ...values, ...Object.fromEntries(limited) };
}

/** Those of some values that are not the same in others. */
export function differences(values: Values, from: Values): Values {
  return Object.fromEntries(Object.entries(values).filter(([name, value]) => value !== from[name]));
}

export const without = (values: Values, ...names: string[]): Values =>
  Object.fromEntries(Object.entries(values).filter(([name]) => !names.includes(name)));

/** The keys in a control's name. All that follows `cables.` is the name of one cable. */
export const keysOf = (name: string) =>
  name.startsWith("cables.") ? ["cables", name.slice("cables.".length)] : name.split(".");

export const valueAt = (data: unknown, keys: string[]) =>
  keys.reduce((level, key) => (Object.hasOwn(Object(level), key) ? Object(level)[key] : undefined), data);

/**
 * Values as a node's options: `filter.Q` goes inside `filter`. A number in a name is a place in a list.
 *
 * @param options - What they are added to.
 */
export function nest(values: Values, options: object = {}): Record<string, unknown> {
  for (const [name, value] of Object.entries(values)) {
    const path = keysOf(name);
    let level = options as Record<string, unknown>;
    path.slice(0, -1).forEach((key, i) => {
      const index = Number(path[i + 1]);
      // A user's module may be called `__proto__`.
      if (!Object.hasOwn(level, key))
        Object.defineProperty(level, key, {
          value: Number.isNaN(index) || (i === 0 && key === "modules") ? {} : [],
          enumerable: true,
          writable: true,
        });
      level = level[key] as Record<string, unknown>;
      if (Array.isArray(level)) while (level.length < index) level.push({});
    });
    level[path[path.length - 1]] = value;
  }
  return options as Record<string, unknown>;
}

/** Into the slider's range, and onto its steps or three digits. */
export function settle({ min, max, step }: Slider, value: number): number {
  const held = Math.min(max, Math.max(min, value));
  return Number(step ? (Math.round(held / step) * step).toFixed(6) : held.toPrecision(3));
}

/** A number and its unit. A unit that is a word, such as "octaves", is singular after 1. */
export const withUnit = (value: number, unit = "") =>
  `${value} ${Math.abs(value) === 1 ? unit.replace(/(?<=[a-z]{3})s$/, "") : unit}`.trim();

export function format(control: Control, value: Value): string {
  if ("nameOf" in control && control.nameOf) return control.nameOf(value);
  if (typeof value === "string") return value;
  if (typeof value === "boolean") return value ? "on" : "off";
  if ("min" in control && control.floor && value <= control.min) return control.floor;
  if (control.unit === "Hz" && value >= 1000) return `${Number((value / 1000).toPrecision(3))} kHz`;
  return withUnit(Number(value.toPrecision(5)), control.unit).replace("-", "−");
}

export const quote = (value: unknown) => `“${String(JSON.stringify(value)).replaceAll('"', "").slice(0, 40)}”`;

export function holds(control: Control, value: unknown): value is Value {
  return "options" in control
    ? control.options.includes(value as Value)
    : typeof value === "number" && value >= control.min && value <= control.max;
}

/** A value that comes from outside the page, if the control can hold it. */
export function checkValue(control: Control, value: unknown, name: string): Value {
  if (holds(control, value)) return value;
  const allowed =
    "options" in control ? `one of ${control.options.join(", ")}` : `from ${control.min} to ${control.max}`;
  throw new Error(`${name} must be ${allowed}; got ${quote(value)}.`);
}
