import type { EQBand } from "@buttertone/tone";
import { valueAt } from "@buttertone/tone/describe";
import { GESTURE_MS } from "./history.js";
import { differences, withValue, type Settings, type Snapshot } from "./options.js";

/** An option that code has kept changing for this long is automated. */
const AUTOMATION_MS = 1000;

/** Changes of one option with no pause between them. */
interface Run {
  keys: string[];
  /** The band that the option belongs to, whose place among the keys may change. */
  band: EQBand | undefined;
  first: number;
  last: number;
}

const keysIn = ({ bands }: Snapshot, { keys, band }: Run) =>
  band ? ["bands", String(bands.indexOf(band)), ...keys.slice(2)] : keys;

/** Knows which options a stream or a long ramp is moving. Undo leaves those alone, or it would never get past them. */
export class Automation {
  private runs: Run[] = [];

  /** Hears of a change by code. One that adds or removes a part is no automation. */
  hear(before: Snapshot, after: Snapshot): void {
    const [changed, last] = [differences(before.settings, after.settings), performance.now()];
    const isNewOrGone = (keys: string[]) =>
      [before, after].some(({ settings }) => valueAt(settings, keys) === undefined);
    this.runs = this.runs.filter((run) => last - run.last < GESTURE_MS);
    for (const keys of changed.some(isNewOrGone) ? [] : changed) {
      const run = this.runs.find((each) => keysIn(after, each).join() === keys.join());
      if (run) run.last = last;
      else this.runs.push({ keys, band: after.bands[Number(keys[1])], first: last, last });
    }
  }

  /** Earlier settings, with the automated options as they are now. */
  carry(earlier: Snapshot, now: Snapshot): Settings {
    let { settings } = earlier;
    for (const run of this.runs)
      if (run.last - run.first > AUTOMATION_MS && performance.now() - run.last < GESTURE_MS)
        settings = withValue(settings, keysIn(earlier, run), valueAt(now.settings, keysIn(now, run)));
    return settings;
  }
}
