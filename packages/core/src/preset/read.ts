import { checkRange } from "../check.js";
import { bandsOf } from "./cookbook.js";
import { readFilterLine } from "./filter-line.js";
import { hertzReaderOf, readDecibels, type HertzReader } from "./numbers.js";
import { findOtherFormat } from "./other-formats.js";
import { MAX_BANDS, type Preset, type Warn } from "./preset.js";
import { describeOddCharacter, linesOf, tidy } from "./text.js";

const UNPLAYABLE = /^(include|convolution|copy|delay|vstplugin|loudnesscorrection|if|elseif|else|endif|eval) ?:/;
/** These say where all that follows applies. */
const SELECTORS = /^(device|stage) ?:/;
const LIKE_A_BAND =
  /\bon [a-z]+ (\S+ ?db )?fc\b|\bfc\W*\d.*\b(gain|q)\W*\d|^\W*(filter|band)\b.*\d ?k?hz\b|\d ?k?hz\b.*\d ?db\b.*\bq\W*\d/;
/** A gain or volume with no sign, colon or dB, such as "Sub gain 50", is a note of where a knob stood. */
const LIKE_A_PREAMP =
  /^\W*([a-z]+ ?)?(pre[\W_]?amp[a-z]*|(gain|volume)(?![a-z ]*[\d.,]+(?![\d.,]| ?db)))( \(?[a-z]+\)?){0,2}\W*\d/;
/** A word like it, and nothing after that but a level. */
const MISSPELLED_PREAMP = /^\W*(p[aemnpr]{3,6}|[a-z]{1,4}amp) ?[:=] ?[-+]?[\d.,]+ ?db\W*$/;
const FILTER = /^filter ?\d* ?(?:[:=]|(?=o(?:n|ff)\b)) ?(.*)/;
/** APO lets anything stand between "Filter" and the colon. */
const NAMED_FILTER = /^filter[^:]*: ?(o(?:n|ff)\b.*(?:\bfc|\d ?(?:k?hz|db)).*)/;
const MOST_QUOTED = 200;
const LONGEST_LINE = 400;

function refuseLine(index: number, line: string, cause: string): never {
  const text = line.trim();
  const quoted = text.length > MOST_QUOTED ? `${text.slice(0, MOST_QUOTED)}…` : text;
  throw new RangeError(`Line ${index + 1} of the preset, "${quoted}": ${cause}`);
}

/** What a line is read with. */
interface Reading {
  preset: Preset;
  /** Whether a line of the preset has come yet. */
  begun: boolean;
  /** Whether it is among the notes at the top of a file from Room EQ Wizard, which are free text. */
  inNotes: boolean;
  readHertz: HertzReader;
  warn: Warn;
}

/** In stereo, left and right together are all the channels. */
function isAllChannels(list: string): boolean {
  const names = list.split(/[ ,]+/);
  const has = (...choices: string[]) => choices.some((name) => names.includes(name));
  return has("all") || (has("l", "1") && has("r", "2"));
}

function readFilter(text: string, { readHertz, warn }: Reading): Preset["bands"] {
  const [, state, rest] = /^(on|off)\b ?(.*)/.exec(text) ?? [];
  if (!state) throw new RangeError("a filter must be ON or OFF");
  try {
    const line = readFilterLine(rest, readHertz);
    return (line ? bandsOf(line, warn) : []).map((band) => (state === "on" ? band : { ...band, bypass: true }));
  } catch (error) {
    // One that is off and unfinished makes no sound.
    if (state === "off" && !describeOddCharacter(text)) return [];
    throw error;
  }
}

/** Adds a tidied line to a preset, and tells whether it was part of one. Throws the cause alone. */
function readLine(line: string, reading: Reading): boolean {
  const { preset, begun, inNotes } = reading;
  const [, filter] = FILTER.exec(line) ?? NAMED_FILTER.exec(line) ?? [];
  const [, preamp] = /^pre[ -]?amp(?: gain)? ?(?:[:=]|(?=[-+\d])) ?(.*)/.exec(line) ?? [];
  const [, channel] = /^channels? ?[:=] ?(.*)/.exec(line) ?? [];
  if (filter !== undefined) {
    if (preset.bands.push(...readFilter(filter, reading)) > MAX_BANDS)
      throw new RangeError(`a preset can have at most ${MAX_BANDS} bands`);
  } else if (preamp !== undefined) {
    preset.preamp = checkRange("the preamp", preset.preamp + readDecibels(preamp), -600, 120);
  } else if (channel !== undefined && !isAllChannels(channel)) {
    throw new RangeError("a ParametricEQ treats all channels alike, so Channel must be all, or L R");
  } else if (UNPLAYABLE.test(line) || (begun && SELECTORS.test(line))) {
    throw new RangeError(
      "it changes the sound in a way that a ParametricEQ cannot play; only Preamp and Filter lines can be",
    );
  } else if (!inNotes && LIKE_A_BAND.test(line) && !line.startsWith("notes:")) {
    throw new RangeError('it looks like a band, but does not start with "Filter:"');
  } else if (!inNotes && (LIKE_A_PREAMP.test(line) || MISSPELLED_PREAMP.test(line))) {
    throw new RangeError('it looks like a preamp, but does not start with "Preamp:"');
  }
  // Anything else is a title or a note.
  return filter !== undefined || preamp !== undefined;
}

/** Reads Equalizer APO's format. Throws a RangeError with the number, the text and the fault of the first line that cannot be played. */
export function parsePreset(source: unknown, warn: Warn): Preset {
  const lines = linesOf(source);
  // No line of a preset is anywhere near so long, and the patterns would be slow on one that is.
  const tidied = lines.map((line) => tidy(line).slice(0, LONGEST_LINE));
  const other = findOtherFormat(tidied);
  if (other) refuseLine(other.index, lines[other.index], other.advice);
  const reading: Reading = {
    preset: { preamp: 0, bands: [] },
    begun: false,
    inNotes: false,
    readHertz: hertzReaderOf(tidied),
    warn,
  };
  const [notes, equaliser] = [/^notes:/, /^equali[sz]er:/].map((start) => tidied.findIndex((line) => start.test(line)));
  tidied.forEach((line, index) => {
    reading.inNotes = notes >= 0 && index > notes && index < equaliser && !reading.begun;
    try {
      if (line && readLine(line, reading)) reading.begun = true;
    } catch (error) {
      const causes = [(error as Error).message, describeOddCharacter(line) ?? []].flat();
      refuseLine(index, lines[index], causes.join(". Also, "));
    }
  });
  const first = Math.max(
    0,
    lines.findIndex((line) => line.trim()),
  );
  return reading.begun
    ? reading.preset
    : refuseLine(first, lines[first], "there is no Preamp or Filter line in it or after it");
}
