import { checkRange } from "@buttertone/core/check";
import { MAX_BANDS } from "../eq-band.js";
import { bandsOf } from "./cookbook.js";
import { readDecibels, readFilterLine } from "./filter-line.js";
import type { Preset } from "./preset.js";
import { linesOf, tidy } from "./text.js";

const UNPLAYABLE =
  /^(include|convolution|graphiceq|copy|delay|vstplugin|loudnesscorrection|if|elseif|else|endif|eval) ?:/;
/** These say where all that follows applies. */
const SELECTORS = /^(device|stage) ?:/;
const MOST_QUOTED = 200;

function refuseLine(index: number, line: string, cause: string): never {
  const text = line.trim();
  const quoted = text.length > MOST_QUOTED ? `${text.slice(0, MOST_QUOTED)}…` : text;
  throw new RangeError(`Line ${index + 1} of the preset, "${quoted}": ${cause}`);
}

function readFilter(text: string): Preset["bands"] {
  const [, state, rest] = /^(on|off)\b ?(.*)/.exec(text) ?? [];
  if (!state) throw new RangeError("a filter must be ON or OFF");
  try {
    const line = readFilterLine(rest);
    return (line ? bandsOf(line) : []).map((band) => (state === "on" ? band : { ...band, bypass: true }));
  } catch (error) {
    // One that is off and unfinished makes no sound.
    if (state === "off") return [];
    throw error;
  }
}

/** Adds a tidied line to a preset, and tells whether it was part of one. Throws the cause alone. */
function readLine(line: string, preset: Preset, begun: boolean): boolean {
  const [, filter] = /^filter ?\d* ?(?::|(?=o(?:n|ff)\b)) ?(.*)/.exec(line) ?? [];
  const [, preamp] = /^preamp ?(?::|(?=[-+\d])) ?(.*)/.exec(line) ?? [];
  const [, channel] = /^channel ?: ?(.*)/.exec(line) ?? [];
  if (filter !== undefined) {
    if (preset.bands.push(...readFilter(filter)) > MAX_BANDS)
      throw new RangeError(`a preset can have at most ${MAX_BANDS} bands`);
  } else if (preamp !== undefined) {
    preset.preamp = checkRange("the preamp", preset.preamp + readDecibels(preamp), -600, 120);
  } else if (channel !== undefined && channel !== "all") {
    throw new RangeError("a ParametricEQ treats all channels alike, so Channel must be all");
  } else if (UNPLAYABLE.test(line) || (begun && SELECTORS.test(line))) {
    throw new RangeError(
      "it changes the sound in a way that a ParametricEQ cannot play; only Preamp and Filter lines can be",
    );
  } else if (/\bon [a-z]+ (\S+ ?db )?fc\b|\bfc ?[\d.,]+ ?hz gain\b/.test(line)) {
    throw new RangeError('it looks like a band, but does not start with "Filter:"');
  }
  // Anything else is a title or a note.
  return filter !== undefined || preamp !== undefined;
}

/**
 * Reads a preset in Equalizer APO's format, as AutoEq and Room EQ Wizard write it, into the options of a {@link ParametricEQ}.
 *
 * @param source - Text, or a file's bytes in UTF-8, UTF-16 or a legacy code page. At most 1 MB, and 64 bands.
 * @throws A RangeError with the number, the text and the fault of the first line that cannot be played.
 * @example
 * ```ts
 * import * as Tone from "tone";
 * import { ParametricEQ, readPreset } from "buttertone";
 *
 * const preset = readPreset("Preamp: -4 dB\nFilter 1: ON LSC Fc 105 Hz Gain 4 dB Q 0.7");
 * new Tone.Noise("pink").connect(new ParametricEQ(preset).toDestination()).start();
 * ```
 */
export function readPreset(source: string | ArrayBuffer | ArrayBufferView): Preset {
  const lines = linesOf(source);
  const preset: Preset = { preamp: 0, bands: [] };
  let begun = false;
  lines.forEach((line, index) => {
    try {
      if (line && readLine(tidy(line), preset, begun)) begun = true;
    } catch (error) {
      refuseLine(index, line, (error as Error).message);
    }
  });
  const first = Math.max(
    0,
    lines.findIndex((line) => line.trim()),
  );
  return begun ? preset : refuseLine(first, lines[first], "there is no Preamp or Filter line in it or after it");
}
