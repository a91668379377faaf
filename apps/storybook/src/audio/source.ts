import * as Tone from "tone";
import { play as groove } from "./sounds/groove.js";
import grooveText from "./sounds/groove.js?raw";
import { play as noise } from "./sounds/noise.js";
import noiseText from "./sounds/noise.js?raw";
import { play as sawtooth } from "./sounds/sawtooth.js";
import sawtoothText from "./sounds/sawtooth.js?raw";

/** Each plays into a node, and returns what it made. The code that a page offers is the body of the same function. */
const SOUNDS = {
  groove: { play: groove, text: grooveText },
  sawtooth: { play: sawtooth, text: sawtoothText },
  noise: { play: noise, text: noiseText },
};

export type SoundName = keyof typeof SOUNDS;
export const SOUND_NAMES = Object.keys(SOUNDS) as SoundName[];
/** What a page's `source` shows while it plays the visitor's file. */
export const OWN_SOUND = "your own sound";
/** What that file is called in code. */
export const OWN_SOUND_FILE = "your-sound.wav";
/** How loud it is played. */
export const OWN_SOUND_DB = -3;

/** Code that plays a sound into the node that a variable holds. */
export function soundCode(sound: unknown, variable: string): string {
  if (sound === OWN_SOUND)
    return `new Tone.Player({ url: "${OWN_SOUND_FILE}", loop: true, autostart: true, volume: ${OWN_SOUND_DB} }).connect(${variable});`;
  const lines = SOUNDS[sound as SoundName].text.split(/\r?\n/);
  const body = lines.filter((line) => /^ {2}(?!return)/.test(line)).map((line) => line.slice(2));
  return body.join("\n").replaceAll("(input)", `(${variable})`);
}

/** Something to filter: a synthesised sound, or the visitor's own on a loop. */
export class Source {
  readonly output = new Tone.Gain();
  private parts: { dispose(): unknown }[] = [];

  play(sound: SoundName | AudioBuffer): void {
    this.stop();
    this.parts =
      typeof sound === "string"
        ? SOUNDS[sound].play(this.output)
        : [new Tone.Player({ url: sound, loop: true, volume: OWN_SOUND_DB }).connect(this.output).start()];
  }

  dispose(): void {
    this.stop();
    this.output.dispose();
  }

  private stop(): void {
    for (const part of this.parts.splice(0)) part.dispose();
  }
}
