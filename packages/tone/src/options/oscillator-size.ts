import { refuse } from "@buttertone/core/check";

/** Tone makes a node for each oscillator of a fat one. */
const MAX_COUNT = 128;
/** Tone's oscillators have room for this many, and work out any more to no purpose. */
const MAX_PARTIALS = 2048;

/** Refuses an option of an oscillator that Tone would take, and then freeze the page over. */
export function checkOscillatorSize(name: string, option: string, value: unknown): void {
  if (name === "count" && Number(value) > MAX_COUNT) refuse(option, value, `at most ${MAX_COUNT}`);
  if (name === "partialCount" && Number(value) > MAX_PARTIALS) refuse(option, value, `at most ${MAX_PARTIALS}`);
  const isWaveform = (name === "type" || name === "modulationType") && typeof value === "string";
  if (isWaveform && Number(/^[a-z]*(\d*)/.exec(value)?.[1]) > MAX_PARTIALS)
    refuse(option, value, `a waveform of at most ${MAX_PARTIALS} partials`);
}
