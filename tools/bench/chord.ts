import { PolySynth } from "buttertone";
import * as Tone from "tone";
import type { Job } from "./job.js";
import { pitchOf } from "./modular-voice.js";

const MAX_POLYPHONY = 256;

const volume = -30;

const sweepOf = (seconds: number) => ({ attack: seconds / 2, decay: seconds / 2, decayCurve: "linear" as const });

/** Tone's PolySynth takes no strings, so each is a synth of its own. They ring for the whole render. */
async function pluckChord({ contender, count }: Job): Promise<void> {
  const options = { volume, resonance: 0.9999 };
  const poly = contender === "ours" ? new PolySynth(Tone.PluckSynth, options).toDestination() : undefined;
  await poly?.ready;
  for (let i = 0; i < count; i++)
    (poly ?? new Tone.PluckSynth(options).toDestination()).triggerAttack(pitchOf(i, count), i / 1000);
}

/** Tone's PolySynth cannot reach one voice, so each is a synth of its own. */
async function bendChord({ contender, count }: Job, seconds: number): Promise<void> {
  const options = { volume, filter: { rolloff: -24 as const }, filterEnvelope: sweepOf(seconds) };
  const poly = contender === "ours" ? new PolySynth(Tone.MonoSynth, options).toDestination() : undefined;
  await poly?.ready;
  for (let i = 0; i < count; i++) {
    const [time, detune, cutoff] = [i / 1000, 200 - 12 * i, 20 * i - 300];
    if (poly) {
      poly.play(pitchOf(i, count), time).rampTo({ detune, cutoff }, seconds, time);
    } else {
      const synth = new Tone.MonoSynth(options).toDestination().triggerAttack(pitchOf(i, count), time);
      synth.detune.linearRampTo(detune, seconds, time);
      synth.filter.detune.linearRampTo(cutoff, seconds, time);
    }
  }
}

function createSynth(
  { contender, restless, options }: Job,
  voice: "sawtooth" | "fatsawtooth" | "FMSynth",
  seconds: number,
) {
  if (voice === "FMSynth")
    return contender === "ours"
      ? new PolySynth(Tone.FMSynth, { volume })
      : new Tone.PolySynth(Tone.FMSynth, { volume });
  const filterEnvelope = restless ? sweepOf(seconds) : {};
  const common = { volume, oscillator: { type: voice }, filterEnvelope };
  return contender === "ours"
    ? new PolySynth(Tone.MonoSynth, { ...common, filter: { rolloff: -24, ...options } })
    : new Tone.PolySynth(Tone.MonoSynth, { ...common, filter: { rolloff: -24 } });
}

/** Strikes `count` notes over four octaves and holds them, on as many synths as that takes. It runs in the browser. */
export async function holdChord(job: Job, seconds = 5): Promise<void> {
  const { count, voice = "sawtooth" } = job;
  if (voice === "PluckSynth") return pluckChord(job);
  if (job.expressive) return bendChord(job, seconds);
  for (let first = 0; first < count; first += MAX_POLYPHONY) {
    const synth = createSynth(job, voice, seconds);
    synth.maxPolyphony = Math.min(count - first, MAX_POLYPHONY);
    if ("ready" in synth) await synth.ready;
    synth.toDestination();
    for (let i = 0; i < synth.maxPolyphony; i++) synth.triggerAttack(pitchOf(first + i, count), Tone.now() + i / 1000);
  }
}
