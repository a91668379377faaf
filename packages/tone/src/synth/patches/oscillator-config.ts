import { buildWavetable, PARTIAL_LEVELS, Synthesis, type SourceConfig, type Wavetable } from "@buttertone/core/synth";
import { dbToGain, type OmniOscillator, type Oscillator } from "tone";

/** An OmniOscillator's options that need new tables, or a crossfade. */
export interface Waveform {
  source: string;
  type: string;
  partials: number[];
  modulationType: string;
  count: number;
  phase: number;
}

const SYNTHESES: Record<string, Synthesis | undefined> = {
  am: Synthesis.AM,
  fm: Synthesis.FM,
  pulse: Synthesis.Pulse,
  pwm: Synthesis.PWM,
};

/** Those of a wave such as "sawtooth". They reach 20 kHz from the lowest audible pitch. */
const BASIC_PARTIALS = 1024;
const MOST_CACHED = 16;
/** A table takes milliseconds to build, and a patch uses few. */
const cache = /* @__PURE__ */ new Map<string, Wavetable>();

function wavetableOf(type: string, custom: number[], normalised = true): Wavetable {
  const key = `${type} ${custom} ${normalised}`;
  const [, shape, digits] = /^(\D*)(\d*)$/.exec(type) ?? [];
  // Tone's "sine4" is four sines of one height.
  const partial = (n: number) => (digits && shape === "sine" ? 1 : PARTIAL_LEVELS[shape](n));
  const length = digits ? Math.max(Number(digits), 1) : BASIC_PARTIALS;
  const table =
    cache.get(key) ??
    buildWavetable(shape === "custom" ? custom : Array.from({ length }, (_, i) => partial(i + 1)), normalised);
  cache.delete(key);
  cache.set(key, table);
  if (cache.size > MOST_CACHED) cache.delete([...cache.keys()][0]);
  return table;
}

/** The sines of asin(sin(x) / 2) / π. Tone's PWM compares a sine with its modulator, so that is how its duty swings. */
function dutySwing(): number[] {
  const angles = Array.from({ length: 64 }, (_, i) => (2 * Math.PI * i) / 64);
  return Array.from({ length: 7 }, (_, i) =>
    angles.reduce((sum, x) => sum + (Math.asin(Math.sin(x) / 2) * Math.sin((i + 1) * x)) / (32 * Math.PI), 0),
  );
}

export function waveformOf(oscillator: OmniOscillator<Oscillator>): Waveform {
  const { sourceType, partials, modulationType, count, phase } = oscillator;
  const type = oscillator.type.replace(/^(am|fm|fat)/, "");
  return {
    source: sourceType,
    type,
    partials: type === "custom" ? Array.from(partials) : [],
    modulationType: modulationType ?? "sine",
    count: count ?? 1,
    phase,
  };
}

/** The options of core's Oscillator. `coupled` says that it plays into a capacitor. */
export function oscillatorOptions(
  { source, type, partials, modulationType, count, phase }: Waveform,
  coupled: boolean,
): SourceConfig["options"] {
  const pulsed = source === "pulse" || source === "pwm";
  return {
    synthesis: SYNTHESES[source] ?? Synthesis.Stack,
    wave: pulsed ? wavetableOf("sawtooth", [], false) : wavetableOf(type, partials),
    modulatorWave: source === "pwm" ? wavetableOf("custom", dutySwing(), false) : wavetableOf(modulationType, []),
    count,
    centred: pulsed && coupled,
    // The level that Tone gives each oscillator of a fat one.
    gain: source === "fat" ? dbToGain(-6 - 1.1 * count) : 1,
    phase: phase / 360,
  };
}
