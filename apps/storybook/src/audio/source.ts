import * as Tone from "tone";

type Parts = { dispose(): unknown }[];

/** Each makes a sound into `output`, and returns what it made. */
const SOUNDS = {
  groove(output: Tone.Gain): Parts {
    const kick = new Tone.MembraneSynth({ volume: -7 }).connect(output);
    const hat = new Tone.NoiseSynth({ volume: -22, envelope: { decay: 0.06, sustain: 0 } }).connect(output);
    const keys = new Tone.PolySynth(Tone.Synth, {
      volume: -17,
      oscillator: { type: "sawtooth" },
      envelope: { sustain: 0.7, release: 0.3 },
    }).connect(output);
    const chords = [
      ["A2", "E3", "G3", "C4"],
      ["F2", "E3", "A3", "C4"],
    ];
    let step = 0;
    const loop = new Tone.Loop((time) => {
      if (step % 2 === 0) kick.triggerAttackRelease("A1", "16n", time);
      else hat.triggerAttackRelease("32n", time);
      if ([0, 3, 6].includes(step % 8)) keys.triggerAttackRelease(chords[(step >> 3) % 2], "8n.", time);
      step++;
    }, "8n").start(0);
    if (Tone.getTransport().state !== "started") Tone.getTransport().start();
    return [loop, kick, hat, keys];
  },
  sawtooth: (output: Tone.Gain): Parts => [
    new Tone.Oscillator({ frequency: 110, type: "sawtooth", volume: -14 }).connect(output).start(),
  ],
  noise: (output: Tone.Gain): Parts => [new Tone.Noise({ type: "pink", volume: -8 }).connect(output).start()],
};

export type SoundName = keyof typeof SOUNDS;
export const SOUND_NAMES = Object.keys(SOUNDS) as SoundName[];

/** Something to filter: a synthesised sound, or the visitor's own on a loop. */
export class Source {
  readonly output = new Tone.Gain();
  private parts: Parts = [];

  play(sound: SoundName | AudioBuffer): void {
    this.stop();
    this.parts =
      typeof sound === "string"
        ? SOUNDS[sound](this.output)
        : [new Tone.Player({ url: sound, loop: true, volume: -3 }).connect(this.output).start()];
  }

  dispose(): void {
    this.stop();
    this.output.dispose();
  }

  private stop(): void {
    for (const part of this.parts.splice(0)) part.dispose();
  }
}
