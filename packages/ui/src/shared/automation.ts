import { valueAt } from "@buttertone/tone/describe";
import { GESTURE_MS } from "./history.js";
import { borrow, differences, type Settings } from "./options.js";

/** An option that code has kept changing for this long is automated. */
const AUTOMATION_MS = 1000;

/** Knows which options a stream or a long ramp is moving. Undo leaves those alone, or it would never get past them. */
export class Automation {
  /** By option: when its present run of changes began, and when it last changed. */
  private readonly runs = new Map<string, { keys: string[]; first: number; last: number }>();

  /** Hears of a change by code. One that adds or removes a part is no automation. */
  hear(before: Settings, after: Settings): void {
    const [changed, last] = [differences(before, after), performance.now()];
    if (changed.some((keys) => [before, after].some((each) => valueAt(each, keys) === undefined))) return;
    for (const keys of changed) {
      const run = this.runs.get(keys.join());
      this.runs.set(keys.join(), { keys, first: run && last - run.last < GESTURE_MS ? run.first : last, last });
    }
  }

  /** Earlier settings, with the automated options as they are now. */
  carry(earlier: Settings, now: Settings): Settings {
    for (const { keys, first, last } of this.runs.values())
      if (last - first > AUTOMATION_MS && performance.now() - last < GESTURE_MS) earlier = borrow(earlier, now, keys);
    return earlier;
  }
}
