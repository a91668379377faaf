import { checkRange } from "../check.js";
import { bandsOf } from "./cookbook.js";
import { readDecibels, readFilterLine } from "./filter-line.js";
import { MAX_BANDS, type Preset, type Warn } from "./preset.js";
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

function readFilter(text: string, warn: Warn): Preset["bands"] {
  const [, state, rest] = /^(on|off)\b ?(.*)/.exec(text) ?? [];
  if (!state) throw new RangeError("a filter must be ON or OFF");
  try {
    const line = readFilterLine(rest);
    return (line ? bandsOf(line, warn) : []).map((band) => (state === "on" ? band : { ...band, bypass: true }));
  } catch (error) {
    // One that is off and unfinished makes no sound.
    if (state === "off") return [];
    throw error;
  }
}

/** Adds a tidied line to a preset, and tells whether it was part of one. Throws the cause alone. */
function readLine(line: string, preset: Preset, begun: boolean, warn: Warn): boolean {
  const [, filter] = /^filter ?\d* ?(?::|(?=o(?:n|ff)\b)) ?(.*)/.exec(line) ?? [];
  const [, preamp] = /^preamp ?(?::|(?=[-+\d])) ?(.*)/.exec(line) ?? [];
  const [, channel] = /^channel ?: ?(.*)/.exec(line) ?? [];
  if (filter !== undefined) {
    if (preset.bands.push(...readFilter(filter, warn)) > MAX_BANDS)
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

/** Reads Equalizer APO's format. Throws a RangeError with the number, the text and the fault of the first line that cannot be played. */
export function parsePreset(source: unknown, warn: Warn): Preset {
  const lines = linesOf(source);
  const preset: Preset = { preamp: 0, bands: [] };
  let begun = false;
  lines.forEach((line, index) => {
    try {
      if (line && readLine(tidy(line), preset, begun, warn)) begun = true;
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
