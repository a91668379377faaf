/** Controls for a node's options. Their labels, ranges and choices are those that `describe` gives. */
import { describe, type OptionDescription } from "buttertone";
import * as Tone from "tone";
import { nest, type Choice, type Control, type Slider, type Value, type Values } from "./controls.js";
import { helpFor } from "./help.js";

/** Each option's first value, by its path. An object can also change the rest of its control. */
export type Settings = Record<string, Value | (Partial<Slider & Omit<Choice, "value">> & { value: number })>;

/** A page needs its controls before it has a context to make a node in, so this stands for the node. */
export function describeOptions(name: string, options: object): OptionDescription[] {
  const plays = name.endsWith("Synth") && { triggerAttack: undefined };
  // A FilterBank is asked for its voices, which have the options of a Filter.
  return describe({
    name: name.replace("FilterBank", "Filter"),
    context: Tone.getContext(),
    get: () => options,
    ...plays,
  });
}

/** About a hundredth of a span: 1, 2 or 5 times a power of ten. */
function stepFor(span: number): number {
  const power = 10 ** Math.floor(Math.log10(span / 100));
  return Number((power * ([1, 2, 5].find((times) => times * power * 100 >= span) ?? 10)).toPrecision(1));
}

export function controlOf(described: OptionDescription, value: Value): Control {
  const { option: name, label } = described;
  if (described.kind === "choice") return { name, label, value, options: described.choices, unit: described.unit };
  if (described.kind === "envelope") throw new Error(`${name} is a whole envelope, which no one control can hold.`);
  const { min, max, unit, taper, step = taper === "linear" ? stepFor(max - min) : undefined } = described;
  return { name, label, value: Number(value), min, max, unit, step };
}

/** @param minor - Those that are only in Storybook's panel. */
export function controlsFor(node: string, shown: Settings, minor: Settings = {}): Control[] {
  const settings = Object.entries({ ...shown, ...minor, ...shown }).map(([name, setting]) => ({
    name,
    minor: !(name in shown),
    ...(typeof setting === "object" ? setting : { value: setting }),
  }));
  let last: { values: Values; described: OptionDescription[] } | undefined;

  /** What an option does, and so its slopes and whether it is hidden, depends on the others. */
  function at(option: string, values: Values): OptionDescription {
    if (last?.values !== values) {
      const own = Object.fromEntries(settings.map(({ name, value }) => [name, values[name] ?? value]));
      last = { values, described: describeOptions(node, nest(own)) };
    }
    const found = last.described.find((each) => each.option === option);
    if (!found) throw new Error(`${node} has no option ${option}.`);
    return found;
  }

  /** A filter takes any slope, and rounds it to the next that its family and type have. */
  function slopeSlider(name: string): Partial<Slider> {
    function inEffect(values: Values) {
      const slopes = (at(name, values) as { choices: readonly unknown[] }).choices as number[];
      return slopes.find((slope) => slope <= Number(values[name])) ?? slopes.at(-1);
    }
    return { min: -192, max: -6, step: 6, inEffect };
  }

  const first = {};
  const described = settings.map(({ name }) => at(name, first));
  return settings.map((setting, i) => {
    const { name, value } = setting;
    const { label, group } = described[i];
    const isTwin = described.some((other) => other.label === label && other.group !== group);
    const isSlope = name.endsWith("rolloff") && !/EQ3|Crossover|Multiband/.test(node);
    return {
      ...(isSlope ? { unit: "dB/oct", ...slopeSlider(name) } : controlOf(described[i], value)),
      label: isTwin ? `${group}: ${label}` : label,
      help: helpFor(node, name),
      applies: (values: Values) => !at(name, values).hidden,
      ...setting,
    } as Control;
  });
}

/** Settings for the options inside another, such as `filter.`. */
export function inside(prefix: string, settings: Settings): Settings {
  return Object.fromEntries(Object.entries(settings).map(([name, setting]) => [prefix + name, setting]));
}
