/**
 * Mends faults of Tone that would spoil a patch around our nodes. Tone has no hooks for them, so each mend reaches
 * into its private members, and does nothing that can be heard where the fault is absent.
 */
import { Clock, type BaseContext } from "tone";
import { mendTempoSignal } from "./tempo-signal.js";
import { mendTicks } from "./ticks.js";
import { mendTimeouts } from "./timeouts.js";

/** Every copy of Buttertone on a page knows this mark, so that none mends what another has. */
const MENDED = /* @__PURE__ */ Symbol.for("buttertone.mended");

const markIfNew = (target: object) => !(MENDED in target) && Reflect.set(target, MENDED, true);

/** Mends a context's timeouts and all its clocks, whenever they were made or will be. Other contexts are left alone. */
export function mendTone(context: BaseContext): void {
  if (!markIfNew(context)) return;
  mendTimeouts(context);
  if (markIfNew(Clock.prototype)) watchClocks();

  // The tempo cannot wait for its clock's next pass. Reading `transport` would make one, and a listener too, which
  // throws in a native context in Firefox.
  const mendTempo = () => mendTempoSignal(Reflect.get(context, "_transport")?.bpm);
  mendTempo();
  // Tone's own listener, which makes the signal's source, may come after this one.
  context.on("statechange", () => queueMicrotask(mendTempo));
}

/** A context has no list of its clocks, but each of them asks for the time before every pass over its ticks. */
function watchClocks(): void {
  const { now } = Clock.prototype;
  Clock.prototype.now = function (this: Clock) {
    if (MENDED in this.context) {
      mendTempoSignal(this.frequency);
      mendTicks(this);
    }
    return now.call(this);
  };
}
