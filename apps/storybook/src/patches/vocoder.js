import * as Tone from "tone";
import { EnvelopeFollower, FilterBank } from "buttertone";

// Two banks of the same twelve bands: one listens to the drums, the other shapes a chord.
const voices = Array.from({ length: 12 }, (_, i) => ({ frequency: 110 * 2 ** (i / 2) }));
export const ears = new FilterBank({ size: 12, type: "bandpass", rolloff: -24, Q: 3, channels: 1, voices });
export const mouth = new FilterBank({ ...ears.get(), Q: 3, detune: 0 });

const drums = new Tone.Gain(4); // Connect a Tone.UserMedia here, and the chord talks.
const chord = new Tone.Gain();
for (const note of ["A2", "E3", "B3", "C4", "G4"]) new Tone.Oscillator(note, "sawtooth").connect(chord).start();

export const followers = voices.map((_, i) => {
  const level = new Tone.Gain(0).toDestination();
  const follower = new EnvelopeFollower({ attack: 0.003, release: 0.03, channels: 1 });
  drums.chain(ears.voices[i], follower, level.gain);
  chord.chain(mouth.voices[i], level);
  return follower;
});

const tom = new Tone.MembraneSynth({ volume: -17, octaves: 4, pitchDecay: 0.15 }).connect(drums);
const snare = new Tone.NoiseSynth({ volume: -3, envelope: { decay: 0.35, sustain: 0 } }).connect(drums);
const toms = ["A2", "E3", "A2", "C4", "G3"];
new Tone.Sequence((time, note) => tom.triggerAttackRelease(note, "16n", time), toms, "8n.").start(0);
new Tone.Loop((time) => snare.triggerAttackRelease("8n", time), "2n").start("4n");
Tone.getTransport().set({ bpm: 104 }).start();

addEventListener("click", Tone.start); // Browsers keep quiet until a click.
