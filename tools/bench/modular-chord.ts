/** The ModularSynth's contenders in the browser. */
import * as Buttertone from "buttertone";
import * as Tone from "tone";
import type { Job } from "./job.js";
import { pitchOf, VOICE, voicePatch } from "./modular-voice.js";
import { SECONDS } from "./sound.js";

/** One note of `voicePatch`, as a voice class of Tone's nodes would play it. */
function playOnTonesNodes(hz: number, time: number): void {
  const { lfoHz, width, levels, cutoff, sweepCents, wobbleCents, sweepSeconds, gain } = VOICE;
  const filter = new Tone.Filter({ frequency: cutoff, rolloff: -24, Q: 2 });
  const pulse = new Tone.PulseOscillator(hz, 0);
  const sources = { saw: new Tone.Oscillator(hz, "sawtooth"), pulse, sub: new Tone.Oscillator(hz / 2, "square") };
  for (const [name, source] of Object.entries({ ...sources, noise: new Tone.Noise() })) {
    source.volume.value = Tone.gainToDb(levels[name as keyof typeof levels]);
    source.connect(filter).start(time);
  }
  const lfo = new Tone.Oscillator(lfoHz).start(time);
  const sweep = new Tone.Envelope({ attack: sweepSeconds, decay: sweepSeconds, decayCurve: "linear" });
  lfo.chain(new Tone.Gain(width), pulse.width);
  lfo.chain(new Tone.Gain(wobbleCents), filter.detune);
  sweep.chain(new Tone.Gain(sweepCents), filter.detune).triggerAttack(time);
  const envelope = new Tone.AmplitudeEnvelope({ attack: 0.005, sustain: 0.3 }).toDestination();
  filter.connect(envelope.triggerAttack(time, gain));
}

/** Holds `count` notes over four octaves, or strikes them again and again. */
export async function playModular({ contender, count, modular = voicePatch(), restrikes }: Job): Promise<void> {
  const notes = Array.from({ length: count }, (_, i) => [pitchOf(i, count), i / 1000] as const);
  if (contender === "tone") return notes.forEach((note) => playOnTonesNodes(...note));
  const patch = { ...(modular as Buttertone.ModularPatch), mode: "poly" as const, maxPolyphony: count };
  const synth = new Buttertone.ModularSynth(patch).toDestination();
  await synth.ready;
  for (let start = 0; start < SECONDS; start += restrikes ?? SECONDS)
    for (const [hz, time] of notes) synth.triggerAttack(hz, start + time);
}
