import { Audio } from "../audio";
import { List } from "../platform/list";
import { splat, Vector } from "../platform/vector";
import { plus, word, Words } from "../platform/words";
import { State } from "../state";
import { UnitContext } from "../unit-context";
import { withLane } from "../voices/lane";
import { Module } from "../voices/module";
import { keysOf, randomAt } from "../voices/random";
import { Voice } from "../voices/voice";
import { VoiceSignal } from "../voices/voice-signal";
import { pinkPole, POLES } from "./parts/pink-noise";

enum Colour {
  White,
  Pink,
  Brown,
}

/** The corner of Tone's brown noise at 48 kHz. */
const BROWN_HZ = 151;
/** The gains that give the RMS levels of Tone's noise, over the root of the sample rate. */
const PINK_GAIN = 0.000445;
const BROWN_GAIN = 0.016;
/** The first of the note's draws that noise modules use. */
const FIRST_DRAW = 0x4e000000;

@unmanaged
class Sequence {
  /** Drawn for the note, from -1 to 1. */
  seed: Vector;
  elapsed: Words;
}

@unmanaged
class Lowpass {
  level: Vector;
}

/** White noise, as it is or through a sum of one-pole lowpasses. */
export class NoiseModule extends Module {
  private readonly output: VoiceSignal = this.takeOutput();
  private readonly type: Colour = <i32>this.option();
  private readonly serial: u32 = <u32>this.option();

  private readonly state: State = new State(2 + POLES);
  private readonly sequence: Sequence = this.state.make<Sequence>();
  private readonly lowpasses: List<Lowpass> = List.of<Lowpass>(POLES);
  private readonly poles: List<Vector> = List.of<Vector>(POLES);

  constructor(readonly context: UnitContext) {
    super(context);
    const brownPole = Math.exp((-2 * Math.PI * BROWN_HZ) / this.sampleRate);
    for (let i = 0; i < POLES; i++) {
      this.lowpasses[i] = this.state.make<Lowpass>();
      this.poles[i] = splat(this.type == Colour.Pink ? pinkPole(i, this.sampleRate) : brownPole);
    }
  }

  protected laneState(): State | null {
    return this.state;
  }

  noteOn(lane: i32, voice: Voice): void {
    this.state.setLane(lane, null, 0);
    this.sequence.seed = withLane(this.sequence.seed, lane, voice.random(FIRST_DRAW + this.serial));
  }

  /** Noise never decays, and `elapsed` is no float. */
  flushDenormals(): void {}

  process(_voices: List<Voice>, frames: i32): void {
    const output = this.output.beginAudio();
    const sequence = this.sequence;
    let keys = plus(keysOf(sequence.seed), sequence.elapsed);
    let frame = 0;
    do {
      output[frame] = randomAt(keys);
      keys = plus(keys, word(1));
    } while (++frame < frames);
    sequence.elapsed = plus(sequence.elapsed, word(frames));
    if (this.type != Colour.White) this.colour(output, frames);
  }

  private colour(audio: Audio, frames: i32): void {
    const isPink = this.type == Colour.Pink;
    const count = isPink ? POLES : 1;
    const gain = splat((isPink ? PINK_GAIN : BROWN_GAIN) * sqrt(this.sampleRate));
    for (let frame = 0; frame < frames; frame++) {
      const white = audio[frame];
      let sum = splat(0);
      for (let i = 0; i < count; i++) {
        const lowpass = this.lowpasses[i];
        lowpass.level = white + this.poles[i] * (lowpass.level - white);
        sum += sum + lowpass.level;
      }
      audio[frame] = gain * sum;
    }
  }
}
