import { isMonophonic, type AttackEvent, type NoteValues } from "./events.js";
import { Ramp } from "./ramp.js";
import type { NoteControl } from "./voices.js";

export const NOTE_CONTROLS: readonly NoteControl[] = [
  "frequency",
  "detune",
  "cutoff",
  "volume",
  "pressure",
  "timbre",
  "pan",
];

/** What the policy knows of one note. It is made when its attack arrives, so that nothing is made when it plays. */
export class Note<Voice = unknown, Attack extends AttackEvent = AttackEvent> {
  /** When its key went down, which is later than its attack's time if that arrived late. */
  start = Infinity;
  /** When its key comes up, if that is known. */
  end = Infinity;
  /** Whether its key is down. */
  held = false;
  /** Whether it was struck at the present instant, and has yet to get its voice. */
  isNew = false;
  /** Whether it was taken back, and must not sound. */
  dropped = false;
  voice: Voice | undefined = undefined;
  /** When its voice died away or was stolen. */
  silencedAt = Infinity;
  /** Those that a change has been scheduled for. */
  readonly controls: Partial<Record<NoteControl, Ramp>> = {};
  /** Whether it belongs to the mono or legato line. */
  readonly monophonic: boolean;

  constructor(readonly attack: Attack) {
    this.monophonic = isMonophonic(attack);
  }

  /** Makes the controls that a change will need. */
  prepare(values: NoteValues): void {
    for (const control of NOTE_CONTROLS) {
      const isPitch = control === "frequency";
      if (values[control] !== undefined)
        this.controls[control] ??= new Ramp(isPitch ? this.attack.frequency : 0, isPitch);
    }
  }

  frequencyAt(time: number): number {
    return this.controls.frequency?.at(time) ?? this.attack.frequency;
  }
}

/** Takes an item out of a list, if it is there. Unlike `splice`, it makes no array. */
export function removeFrom<Item>(list: Item[], item: Item): void {
  const index = list.indexOf(item);
  if (index < 0) return;
  if (index === 0) return void list.shift();
  for (let i = index + 1; i < list.length; i++) list[i - 1] = list[i];
  list.pop();
}
