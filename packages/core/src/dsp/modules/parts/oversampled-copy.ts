import { Audio, AUDIO_BYTES } from "../../audio";
import { ControlSignal } from "../../control-signal";
import { Halfband, HALFBAND_STATE } from "../../halfband";
import { Maths } from "../../maths";
import { anyLane, choose, magnitude, splat, Vector } from "../../platform/vector";
import { toVector } from "../../platform/words";
import { State } from "../../state";
import { Playhead } from "./playhead";
import { CYCLE, phaseOf, sizesOf, wrapped } from "./wave";
import { Waveform } from "./waveform";

const OVERSAMPLED = memory.data(AUDIO_BYTES, 16);

/** The samples over which a restart is spread. With more, it would be duller. With fewer, it would alias. */
const RESTART = 6;

/** What the last block ended with. */
@unmanaged
class Past {
  cycles: Vector;
  syncRatio: Vector;
  width: Vector;
  newer: Vector;
  older: Vector;
}

/**
 * One copy of an oscillator that has hard sync or feedback, which both make partials that no table limits.
 *
 * With sync, the wave is read at `syncRatio` times the phase of the oscillator's own pitch, so it restarts when that wraps.
 * Around a restart, the run that ends is faded into the one that begins.
 */
export class OversampledCopy {
  readonly state: State = new State(5 + 2 * HALFBAND_STATE);
  private readonly past: Past = this.state.make<Past>();
  private readonly fromFourfold: Halfband = new Halfband(this.state);
  private readonly fromTwofold: Halfband = new Halfband(this.state);

  /**
   * @param factor - 4 for sync, or 2 for feedback alone.
   * @param offset - The share of its width that a pulse has as its mean.
   */
  constructor(
    readonly factor: i32,
    private readonly isPulse: bool,
    private readonly offset: f64,
  ) {}

  /** Adds a block to `out`. `feedback` is in degrees of lag for each unit of this copy's sound. */
  add(
    playhead: Playhead,
    syncRatio: ControlSignal,
    width: ControlSignal,
    feedback: ControlSignal,
    out: Audio,
    frames: i32,
  ): void {
    const sound = Audio.at(OVERSAMPLED);
    sound.fill(splat(0), frames * this.factor);
    while (playhead.nextLayer()) this.addLayer(playhead, syncRatio, width, feedback, frames);
    if (this.factor == 4) this.fromFourfold.downsample(sound, 2 * frames, false);
    this.fromTwofold.downsample(sound, frames, false);
    for (let frame = 0; frame < frames; frame++) out[frame] = out[frame] + sound[frame];
  }

  private addLayer(
    playhead: Playhead,
    syncRatios: ControlSignal,
    widths: ControlSignal,
    feedback: ControlSignal,
    frames: i32,
  ): void {
    const sound = Audio.at(OVERSAMPLED);
    const past = this.past;
    const factor = this.factor;
    const share = splat(1.0 / factor);
    const tables = playhead.tables;
    const sizes = sizesOf(tables);
    const gainStep = playhead.gainChange / splat(frames * factor);
    let gain = playhead.gain;
    let cycles = past.cycles;
    let syncRatio = past.syncRatio;
    let width = past.width;
    let newer = past.newer;
    let older = past.older;
    for (let frame = 0, at = 0; frame < frames; frame++) {
      // Each goes along a line to its value at this frame.
      const step = wrapped(toVector(playhead.positionAt(frame)) * splat(1 / CYCLE) - cycles) * share;
      const ratioStep = (syncRatios.read(frame) - syncRatio) * share;
      const widthStep = (widths.read(frame) - width) * share;
      // The mean of two samples is fed back, as in the DX7, since one alone would oscillate at Nyquist.
      const depth = feedback.read(frame) * splat(0.5 / 360);
      const perCycle = splat(1.0 / RESTART) / (magnitude(step) + splat(1e-12));
      for (const end = at + factor; at < end; at++) {
        cycles = wrapped(cycles + step);
        syncRatio += ratioStep;
        width += widthStep;
        const sinceRestart = wrapped(cycles - depth * (newer + older));
        const isAfter = splat(0) <= sinceRestart;
        // It falls from a half at the restart to 0, and stays there.
        const nearness = splat(0.5) - magnitude(sinceRestart) * perCycle;
        const isNear = factor == 4 && anyLane(nearness > splat(0));
        let run = choose(isAfter, splat(0), splat(1));
        older = newer;
        for (let runs = 0; runs <= <i32>isNear; runs++) {
          const phase = phaseOf(wrapped(syncRatio * (sinceRestart + run)));
          const sample = this.isPulse
            ? Waveform.pulseAt(tables, sizes, phase, width) + width * splat(this.offset)
            : Waveform.at(tables, sizes, phase);
          newer = runs == 0 ? sample : newer + Maths.ease(nearness) * (sample - newer);
          run = splat(1) - run;
        }
        sound[at] = sound[at] + gain * newer;
        gain += gainStep;
      }
    }
    if (playhead.layersLeft > 0) return;
    past.cycles = cycles;
    past.syncRatio = syncRatio;
    past.width = width;
    past.newer = newer;
    past.older = older;
  }
}
