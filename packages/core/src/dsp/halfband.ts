/**
 * A polyphase IIR halfband: two paths of four first-order allpasses, from the elliptic design of order 17
 * (Valenzuela and Constantinides, 1983). At 44.1 kHz it passes 20 kHz, and is 104 dB down from 24.1 kHz.
 */
import { Audio, AUDIO_BYTES } from "./audio";
import { Maths } from "./maths";
import { splat, Vector } from "./platform/vector";
import { State } from "./state";

/** A circuit never passes its rail, but a halfband rings past it when wild controls make it buzz. */
const PEAK = 3.9;

const SLOW = memory.data(AUDIO_BYTES / 2, 16);

/** Four allpasses in series. The last output of each is the last input of the next. */
@unmanaged
class Path {
  private input: Vector;
  private first: Vector;
  private second: Vector;
  private third: Vector;
  private fourth: Vector;

  /** Reads every `step`th frame of `from`, and writes every second one of `to`. */
  process(late: bool, from: Audio, step: i32, to: Audio, frames: i32): void {
    const a = splat(late ? 0.1393387 : 0.03735838);
    const b = splat(late ? 0.43620995 : 0.28130537);
    const c = splat(late ? 0.71701909 : 0.58440755);
    const d = splat(late ? 0.94429212 : 0.83455011);
    let input = this.input;
    let first = this.first;
    let second = this.second;
    let third = this.third;
    let fourth = this.fourth;
    let frame = 0;
    do {
      const x = from[frame * step];
      const y1 = input + a * x - a * first;
      const y2 = first + b * y1 - b * second;
      const y3 = second + c * y2 - c * third;
      fourth = third + d * y3 - d * fourth;
      to[2 * frame] = fourth;
      input = x;
      first = y1;
      second = y2;
      third = y3;
    } while (++frame < frames);
    this.input = input;
    this.first = first;
    this.second = second;
    this.third = third;
    this.fourth = fourth;
  }
}

/** The vectors that one halfband stores. */
export const HALFBAND_STATE = 10;

export class Halfband {
  private readonly early: Path;
  private readonly late: Path;

  constructor(state: State) {
    this.early = state.make<Path>();
    this.late = state.make<Path>();
  }

  /** Makes twice as many of `frames` frames, in place. */
  upsample(audio: Audio, frames: i32): void {
    const slow = Audio.at(SLOW);
    slow.copy(audio, frames);
    this.early.process(false, slow, 1, audio, frames);
    this.late.process(true, slow, 1, audio.from(1), frames);
  }

  /** Makes `frames` frames of twice as many, in place. */
  downsample(audio: Audio, frames: i32, clips: bool): void {
    this.late.process(true, audio, 2, audio, frames);
    this.early.process(false, audio.from(1), 2, audio.from(1), frames);
    const peak = clips ? PEAK : Infinity;
    for (let frame = 0; frame < frames; frame++) {
      audio[frame] = Maths.clamp((audio[2 * frame] + audio[2 * frame + 1]) * splat(0.5), splat(-peak), splat(peak));
    }
  }
}
