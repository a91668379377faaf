import { CHUNK } from "../../constants";
import { Audio, FRAME } from "../audio";
import { Halfband, HALFBAND_STATE } from "../halfband";
import { List } from "../platform/list";
import { root, splat } from "../platform/vector";
import { State } from "../state";
import { UnitContext } from "../unit-context";
import { exponential } from "../voices/logarithm";
import { Module } from "../voices/module";
import { sine } from "../voices/sine";
import { Voice } from "../voices/voice";
import { VoiceSignal } from "../voices/voice-signal";

const DOUBLINGS = 2;
const OVERSAMPLED = memory.data((CHUNK << DOUBLINGS) * FRAME, 16);

/** Bends a sound through a curve, at a raised rate. */
export class ShaperModule extends Module {
  private readonly input: VoiceSignal = this.takeInput();
  private readonly drive: VoiceSignal = this.takeInput();
  private readonly output: VoiceSignal = this.takeOutput();
  private readonly type: i32 = <i32>this.option();

  private readonly state: State = new State(2 * DOUBLINGS * HALFBAND_STATE);
  private readonly halfbands: List<Halfband> = List.of<Halfband>(2 * DOUBLINGS);

  constructor(readonly context: UnitContext) {
    super(context);
    for (let i = 0; i < 2 * DOUBLINGS; i++) this.halfbands[i] = new Halfband(this.state);
  }

  protected laneState(): State | null {
    return this.state;
  }

  process(_voices: List<Voice>, frames: i32): void {
    const audio = Audio.at(OVERSAMPLED);
    let gain = splat(1);
    for (let frame = 0; frame < frames; frame++) {
      if (frame == 0 || this.drive.moves) gain = exponential(this.drive.read(frame) * splat(Math.LN10 / 20));
      audio[frame] = gain * this.input.read(frame);
    }
    for (let i = 0; i < DOUBLINGS; i++) this.halfbands[i].upsample(audio, frames << i);
    for (let frame = 0; frame < frames << DOUBLINGS; frame++) {
      const x = audio[frame];
      audio[frame] = this.type ? sine(x * splat(0.5 / Math.PI)) : x / root(splat(1) + x * x);
    }
    for (let i = DOUBLINGS - 1; i >= 0; i--) this.halfbands[DOUBLINGS + i].downsample(audio, frames << i, false);
    this.output.beginAudio().copy(audio, frames);
  }
}
