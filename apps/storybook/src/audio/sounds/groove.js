import * as Tone from "tone";

/** @param {Tone.InputNode} input */
export function play(input) {
  const kick = new Tone.MembraneSynth({ volume: -7 }).connect(input);
  const hat = new Tone.NoiseSynth({ volume: -22, envelope: { decay: 0.06, sustain: 0 } }).connect(input);
  const keys = new Tone.PolySynth(Tone.Synth, { volume: -17, oscillator: { type: "sawtooth" } }).connect(input);
  keys.set({ envelope: { sustain: 0.7, release: 0.3 } });
  const chords = ["A2 E3 G3 C4", "F2 E3 A3 C4"].map((chord) => chord.split(" "));
  let step = 0;
  const loop = new Tone.Loop((time) => {
    if (step % 2 === 0) kick.triggerAttackRelease("A1", "16n", time);
    else hat.triggerAttackRelease("32n", time);
    if ([0, 3, 6].includes(step % 8)) keys.triggerAttackRelease(chords[Math.floor(step / 8) % 2], "8n.", time);
    step++;
  }, "8n").start(0);
  if (Tone.getTransport().state !== "started") Tone.getTransport().start();
  return [loop, kick, hat, keys];
}
