import { Audio, AUDIO_BYTES } from "../audio";
import { Coupling } from "../coupling";
import { Halfband, HALFBAND_STATE } from "../halfband";
import { List } from "../platform/list";
import { root, splat, Vector } from "../platform/vector";
import { State } from "../state";
import { UnitContext } from "../unit-context";
import { exponential } from "../voices/logarithm";
import { Module } from "../voices/module";
import { sine } from "../voices/sine";
import { Voice } from "../voices/voice";
import { VoiceSignal } from "../voices/voice-signal";

enum Curve {
  Saturate,
  Fold,
}

const DOUBLINGS = 2;
/** The tangent of π × 0.42, for a cutoff at that share of the sample rate. */
const WARPED_CUTOFF = 3.8947;

// Nothing in it outlasts one call of `process`.
const OVERSAMPLED = memory.data(AUDIO_BYTES, 16);

/**
 * A section of the Butterworth lowpass that the input passes first. A halfband lets through the image of a partial
 * near Nyquist, and the curve would mix those two down to false tones as loud as -14 dB.
 */
@unmanaged
class Section {
  private band: Vector;
  private low: Vector;

  process(audio: Audio, frames: i32, damping: f64): void {
    const g = splat(WARPED_CUTOFF);
    const scale = splat(1 / (1 + WARPED_CUTOFF * (WARPED_CUTOFF + damping)));
    let band = this.band;
    let low = this.low;
    for (let frame = 0; frame < frames; frame++) {
      const bandpass = scale * (band + g * (audio[frame] - low));
      const lowpass = low + g * bandpass;
      band = bandpass + bandpass - band;
      low = lowpass + lowpass - low;
      audio[frame] = lowpass;
    }
    this.band = band;
    this.low = low;
  }
}

/**
 * The curve x / √(1 + x²). Each sample is its mean since the last, which is the difference of its antiderivative over
 * that of x (Parker, Zavalishin and Le Bivic, 2016). That takes 20 dB from the aliasing.
 */
@unmanaged
class Saturator {
  private last: Vector;

  process(audio: Audio, frames: i32): void {
    let last = this.last;
    let lastRoot = root(splat(1) + last * last);
    for (let frame = 0; frame < frames; frame++) {
      const x = audio[frame];
      const nextRoot = root(splat(1) + x * x);
      audio[frame] = (x + last) / (nextRoot + lastRoot);
      last = x;
      lastRoot = nextRoot;
    }
    this.last = last;
  }
}

/** Bends a sound through a curve, at four times the sample rate. Both curves leave a quiet sound as it is. */
export class ShaperModule extends Module {
  private readonly input: VoiceSignal = this.takeInput();
  private readonly drive: VoiceSignal = this.takeInput();
  private readonly output: VoiceSignal = this.takeOutput();
  private readonly type: Curve = <i32>this.option();
  /** A lopsided wave comes out with an offset, which is taken away. A control keeps its own. */
  private readonly takesSound: bool = this.option() != 0;

  private readonly state: State = new State(6 + 2 * DOUBLINGS * HALFBAND_STATE);
  private readonly first: Section = this.state.make<Section>();
  private readonly second: Section = this.state.make<Section>();
  private readonly saturator: Saturator = this.state.make<Saturator>();
  private readonly coupling: Coupling = this.state.make<Coupling>();
  /** One for each doubling of the rate, and then one for each halving. */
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
    this.first.process(audio, frames, 1.8478);
    this.second.process(audio, frames, 0.7654);
    for (let i = 0; i < DOUBLINGS; i++) this.halfbands[i].upsample(audio, frames << i);
    if (this.type == Curve.Saturate) this.saturator.process(audio, frames << DOUBLINGS);
    else for (let i = 0; i < frames << DOUBLINGS; i++) audio[i] = sine(audio[i] * splat(0.5 / Math.PI));
    for (let i = DOUBLINGS - 1; i >= 0; i--) this.halfbands[DOUBLINGS + i].downsample(audio, frames << i, false);
    if (this.takesSound) this.coupling.process(audio, frames, this.sampleRate);
    this.output.beginAudio().copy(audio, frames);
  }
}
