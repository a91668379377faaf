/** How the cost of a mono line grows with the number of its keys that are never released. */
import { inPage, LOAD } from "./platform.js";
import { ceiling, printTable, race } from "./race.js";

const COUNTS = [2000, 20000];
/** Ten times the notes may cost so many times as much. */
const MOST_GROWTH = 12;

/** Runs in the page: the milliseconds to schedule and render a line of a thousand notes a second. */
const LINE = `async (count) => {
  const start = performance.now();
  const rendered = await Tone.Offline(() => {
    const synth = new Buttertone.PolySynth(Tone.Synth, { mode: "mono" }).toDestination();
    for (let i = 0; i < count; i++) synth.triggerAttack(110 * 2 ** (((7 * i) % 36) / 12), i / 1000);
  }, count / 1000, 1, 48000);
  if (!rendered.getChannelData(0).subarray(-100).some(Boolean)) throw new Error("The line ends in silence.");
  return [performance.now() - start];
}`;

export async function benchLines(): Promise<void> {
  const [few, many] = await inPage(async (evaluate) => {
    await evaluate(`(${LOAD})(window).then(() => [])`);
    return race(COUNTS, async (count) => (await evaluate(`(${LINE})(${count})`))[0]);
  });
  printTable(
    "Mono notes that are never released, ms",
    [...COUNTS.map(String), "Ratio"],
    [[few.toFixed(0), many.toFixed(0), ceiling(many / few, MOST_GROWTH)]],
  );
}
