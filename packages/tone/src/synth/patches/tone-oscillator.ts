/** Tone's OmniOscillator, as modules and cables. */
import { partialsOf, type Options, type Patch } from "@buttertone/core/patch";
import { dbToGain, type OmniOscillator, type Oscillator } from "tone";

export type ToneOscillator = OmniOscillator<Oscillator>;

/** Some sources that are multiplied, and a depth: the left side of a cable. */
export interface Feed {
  sources: string;
  depth: number;
}

export interface OscillatorSetting {
  /** Its pitch over the note's. */
  harmonicity?: number;
  /** What modulates its frequency. */
  fm?: Feed;
  /** Whether it plays into a capacitor, which takes the offset of a pulse away. */
  coupled?: boolean;
}

/** Each type of oscillator has only some of these, and most are Signals. */
export function numbersOf(oscillator: ToneOscillator) {
  const read = (name: string) => {
    const member = Reflect.get(oscillator, name) as number | { value: unknown } | undefined;
    return Number((typeof member === "object" ? member.value : member) ?? 0);
  };
  return {
    spread: read("spread"),
    width: read("width"),
    harmonicity: read("harmonicity"),
    modulationIndex: read("modulationIndex"),
    modulationFrequency: read("modulationFrequency"),
    phase: oscillator.phase,
  };
}

export function addCable({ cables }: Patch, { sources, depth }: Feed, to: string): void {
  cables[`${sources} -> ${to}`] = depth;
}

/** Tone's AM: a gain that swings around a half, and stays between 0 and 1 however loud the modulation is. */
export function addAmplifier(patch: Patch, name: string, sound: Feed, modulation: Feed): Feed {
  patch.modules[name] = { kind: "gain", gain: 0.5, clamped: true };
  addCable(patch, sound, name);
  addCable(patch, { ...modulation, depth: modulation.depth / 2 }, `${name}.gain`);
  return { sources: name, depth: 1 };
}

/** Adds the module `name`, and any that it needs beside it. Returns its sound. */
export function addOscillator(
  patch: Patch,
  name: string,
  oscillator: ToneOscillator,
  setting: OscillatorSetting,
): Feed {
  const { harmonicity = 1, fm, coupled = false } = setting;
  const { sourceType, partials, modulationType = "sine", count = 1 } = oscillator;
  const { phase, spread, width, modulationIndex, modulationFrequency, ...own } = numbersOf(oscillator);
  const modulator = `${name}Modulator`;
  function add(module: string, options: Options): Feed {
    patch.modules[module] = { kind: "oscillator", harmonicity, phase, ...options };
    if (fm) addCable(patch, fm, `${module}.fm`);
    return { sources: module, depth: 1 };
  }

  if (sourceType === "pulse") return add(name, { type: "pulse", width, centred: coupled });
  if (sourceType === "pwm") {
    const swing = dutySwing();
    const peak = swing.reduce((sum, level, i) => sum + level * Math.sin(((i + 1) * Math.PI) / 2), 0);
    patch.modules[modulator] = { kind: "oscillator", partials: swing, frequency: modulationFrequency, keyTracking: 0 };
    addCable(patch, { sources: modulator, depth: 2 * peak }, `${name}.width`);
    return add(name, { type: "pulse", width: 0, centred: coupled });
  }
  const wave = waveOf(oscillator.type.replace(/^(am|fm|fat)/, ""), partials);
  // A stack gives each copy an equal share of 1, and Tone gives each this level.
  if (sourceType === "fat")
    return { ...add(name, { ...wave, count, spread }), depth: count * dbToGain(-6 - 1.1 * count) };
  const carrier = add(name, wave);
  if (sourceType === "oscillator") return carrier;
  const modulation = add(modulator, { ...waveOf(modulationType, []), harmonicity: harmonicity * own.harmonicity });
  if (sourceType === "am") return addAmplifier(patch, `${name}Amplifier`, carrier, modulation);
  addCable(patch, { sources: modulator, depth: modulationIndex }, `${name}.fm`);
  // The two modulations multiply.
  if (fm) addCable(patch, { sources: `${fm.sources} * ${modulator}`, depth: fm.depth * modulationIndex }, `${name}.fm`);
  return carrier;
}

/** Tone's "square4" is four partials of a square, and its "sine4" is four sines of one height. */
function waveOf(type: string, partials: ArrayLike<number>): Options {
  const [, shape, digits] = /^(\D*)(\d*)$/.exec(type) ?? [];
  // With no partials at all it is silent, where a module would play its type.
  if (shape === "custom") return { partials: partials.length > 0 ? Array.from(partials) : [0] };
  if (!digits) return { type: shape };
  const count = Math.max(Number(digits), 1);
  return { type: shape, partials: shape === "sine" ? Array<number>(count).fill(1) : partialsOf(shape, count) };
}

/** The sines of asin(sin(x) / 2) / π. Tone's PWM compares a sine with its modulator, so that is how its duty swings. */
function dutySwing(): number[] {
  const angles = Array.from({ length: 64 }, (_, i) => (2 * Math.PI * i) / 64);
  return Array.from({ length: 7 }, (_, i) =>
    angles.reduce((sum, x) => sum + (Math.asin(Math.sin(x) / 2) * Math.sin((i + 1) * x)) / (32 * Math.PI), 0),
  );
}
