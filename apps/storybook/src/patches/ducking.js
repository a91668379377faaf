import * as Tone from "tone";
import { EnvelopeFollower, Filter, PolySynth } from "buttertone";

// The louder the kick, the lower the pad's gain: from min in silence to max at full scale.
export const duck = new Tone.Gain().toDestination();
export const follower = new EnvelopeFollower({ attack: 0.005, release: 0.12, min: 1, max: 0.05 });
follower.connect(duck.gain);

// The follower hears the kick at full scale, and we hear it turned down.
const kick = new Tone.MembraneSynth({ envelope: { decay: 0.2, release: 0.1 } });
kick.fan(follower, new Tone.Volume(-9).toDestination());

export const filter = new Filter({ frequency: 2200, rolloff: -24 }).connect(duck);
const pad = new PolySynth(Tone.Synth, {
  volume: -17,
  oscillator: { type: "fatsawtooth" },
  envelope: { attack: 0.05, sustain: 1, release: 0.2 },
}).connect(filter);

const chords = ["F2 C3 Ab3 Eb4", "Db2 Ab3 C4 F4", "Ab2 Eb3 C4 G4", "Eb2 Bb3 Eb4 G4"];
new Tone.Sequence((time, chord) => pad.triggerAttackRelease(chord.split(" "), "1m", time), chords, "1m").start(0);
new Tone.Loop((time) => kick.triggerAttackRelease("F1", "16n", time), "4n").start(0);
Tone.getTransport().set({ bpm: 122 }).start();

addEventListener("click", Tone.start); // Browsers keep quiet until a click.
