import type { Envelope, Unit } from "tone";
import type { Shape } from "./shape.js";

type Trigger = { time: number; isAttack: boolean };

const TRIGGERS = Symbol.for("buttertone.triggers");

/** Tone's Envelope does not tell when it was triggered, so from the first call on, this takes note. */
function triggersOf(envelope: Envelope & { [TRIGGERS]?: Trigger[] }): Trigger[] {
  if (envelope[TRIGGERS]) return envelope[TRIGGERS];
  const triggers: Trigger[] = (envelope[TRIGGERS] = []);
  for (const name of ["triggerAttack", "triggerRelease"] as const) {
    const trigger = envelope[name];
    envelope[name] = (when?: Unit.Time, velocity?: number) => {
      const time = envelope.toSeconds(when);
      const isAttack = name === "triggerAttack";
      const passed = triggers.filter((other) => other.time <= envelope.context.currentTime);
      // Of those that have passed, only the latest counts. An attack cancels what was to come after it.
      const kept = triggers.slice(Math.max(0, passed.length - 1)).filter((other) => !isAttack || other.time < time);
      triggers.splice(0, Infinity, ...kept, { time, isAttack });
      triggers.sort((a, b) => a.time - b.time);
      return trigger.call(envelope, when, velocity);
    };
  }
  return triggers;
}

/** How far one of Tone's envelopes has come, as `levelsOf` counts it. Undefined while it is at rest. */
export function progressOf(envelope: Envelope, { attack, decay, sustain, release }: Shape): number | undefined {
  const { currentTime } = envelope.context;
  const latest = triggersOf(envelope)
    .filter(({ time }) => time <= currentTime)
    .at(-1);
  if (!latest) return undefined;
  const since = currentTime - latest.time;
  if (!latest.isAttack) return since < release ? 3 + since / release : undefined;
  if (since < attack + decay) return since < attack ? since / attack : 1 + (since - attack) / decay;
  return sustain > 0 ? 2 : undefined;
}
