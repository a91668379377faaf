import { BiquadFilter, connect, disconnect, Gain, gainToDb, type FrequencyEnvelope, type ToneAudioNode } from "tone";
import { isLoaded } from "../worklet/loader.js";
import type { Filter } from "./filter.js";

/** Time for the new processor to start, and then for the crossfade. */
const HANDOVER_SECONDS = 0.03;

/**
 * While a live context loads the worklet, a native biquad plays in the filter's place, so that a note
 * struck at once is not lost. Returns the function that removes it early.
 */
export function standIn(
  filter: Filter,
  source: ToneAudioNode,
  cutoff: FrequencyEnvelope,
  destination: ToneAudioNode,
): () => void {
  const { context, type } = filter;
  if (context.isOffline || isLoaded(context)) return () => undefined;

  const inDecibels = (type === "lowpass" || type === "highpass") && filter.family !== "biquad";
  const Q = inDecibels ? Math.max(0, gainToDb(Math.SQRT1_2 * filter.Q.value)) : filter.Q.value;
  const biquad = new BiquadFilter({ context, type, Q, frequency: 0 });
  const level = new Gain({ context });
  source.chain(biquad, level, destination);
  connect(cutoff, biquad.frequency);
  filter.output.gain.setValueAtTime(0, 0);

  const remove = () => {
    if (biquad.disposed) return;
    source.disconnect(biquad);
    // The AudioParam itself: given a Tone Param, Tone 15.1.22 cuts every connection.
    disconnect(cutoff, biquad.frequency.input);
    biquad.dispose();
    level.dispose();
  };
  const handOver = () => {
    if (biquad.disposed) return;
    const start = context.immediate() + HANDOVER_SECONDS;
    level.gain.linearRampTo(0, HANDOVER_SECONDS, start);
    filter.output.gain.linearRampTo(1, HANDOVER_SECONDS, start);
    context.setTimeout(remove, 3 * HANDOVER_SECONDS);
  };
  // If the worklet cannot load, the biquad stays, and `ready` reports the failure.
  void filter.ready.then(handOver, () => undefined);
  return remove;
}
