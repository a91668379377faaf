import { PolySynth } from "buttertone";
import * as Tone from "tone";
import type { Job } from "./job.js";

const MAX_POLYPHONY = 256;

function createSynth({ contender, voice = "sawtooth", restless, options }: Job, seconds: number) {
  const volume = -30;
  if (voice === "FMSynth")
    return contender === "ours"
      ? new PolySynth(Tone.FMSynth, { volume })
      : new Tone.PolySynth(Tone.FMSynth, { volume });
  const filterEnvelope = restless ? { attack: seconds / 2, decay: seconds / 2, decayCurve: "linear" as const } : {};
  const common = { volume, oscillator: { type: voice }, filterEnvelope };
  return contender === "ours"
    ? new PolySynth(Tone.MonoSynth, { ...common, filter: { rolloff: -24, ...options } })
    : new Tone.PolySynth(Tone.MonoSynth, { ...common, filter: { rolloff: -24 } });
}

/** Strikes `count` notes over four octaves and holds them, on as many synths as that takes. It runs in the browser. */
export async function holdChord(job: Job, seconds = 5): Promise<void> {
  const { count } = job;
  for (let first = 0; first < count; first += MAX_POLYPHONY) {
    const synth = createSynth(job, seconds);
    synth.maxPolyphony = Math.min(count - first, MAX_POLYPHONY);
    if ("ready" in synth) await synth.ready;
    synth.toDestination();
    for (let i = 0; i < synth.maxPolyphony; i++)
      synth.triggerAttack(65 * 16 ** ((first + i) / count), Tone.now() + i / 1000);
  }
}
