import { Audio, AUDIO_BYTES } from "../../audio";
import { ControlSignal } from "../../control-signal";
import { Halfband, HALFBAND_STATE } from "../../halfband";
import { anyLane, choose, lesser, magnitude, splat, Vector } from "../../platform/vector";
import { plus, toVector } from "../../platform/words";
import { State } from "../../state";
import { Playhead } from "./playhead";
import { CYCLE, phaseOf, sizesOf, wrapped } from "./wave";
import { Waveform } from "./waveform";

const OVERSAMPLED = memory.data(AUDIO_BYTES, 16);

/** The samples over which a restart is spread. With more, it would be duller. With fewer, it would alias. */
const RESTART = 8;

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
 * One copy of an oscillator that has hard sync, feedback or a fast modulation of its phase. All make partials that no
 * table limits.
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
   * @param factor - 2 or 4.
   * @param offset - The share of its width that a pulse has as its mean.
   */
  constructor(
    private readonly factor: i32,
    private readonly syncs: bool,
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
    while (playhead.nextLayer(frames)) this.addLayer(playhead, syncRatio, width, feedback, frames);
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
    const syncs = this.syncs;
    const feedsBack = feedback.moves || !feedback.startsAtZero;
    const isPulse = this.isPulse;
    const offset = splat(this.offset);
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
    let position = playhead.start;
    for (let frame = 0, at = 0; frame < frames; frame++, position = plus(position, playhead.increment)) {
      if (playhead.moves) position = playhead.phaseAt(frame);
      // Each goes along a line to its value at this frame.
      const step = wrapped(toVector(position) * splat(1 / CYCLE) - cycles) * share;
      const ratioStep = (syncRatios.read(frame) - syncRatio) * share;
      const widthStep = (widths.read(frame) - width) * share;
      // The mean of two samples is fed back, as in the DX7, since one alone would oscillate at Nyquist.
      const depth = feedback.read(frame) * splat(0.5 / 360);
      const perCycle = splat(2.0 / RESTART) / (magnitude(step) + splat(1e-12));
      const end = at + factor;
      cycles = wrapped(cycles);
      do {
        cycles += step;
        syncRatio += ratioStep;
        width += widthStep;
        // Without feedback, no sample need wait for the last.
        const sinceRestart = wrapped(feedsBack ? cycles - depth * (newer + older) : cycles);
        const distance = lesser(magnitude(sinceRestart) * perCycle, splat(1));
        const runs = syncs && anyLane(distance < splat(1)) ? 2 : 1;
        let earlier = choose(sinceRestart < splat(0), splat(1), splat(0));
        let run = 0;
        older = newer;
        do {
          const phase = phaseOf(syncs ? wrapped(syncRatio * (sinceRestart + earlier)) : sinceRestart);
          const sample = isPulse
            ? Waveform.pulseAt(tables, sizes, phase, width) + width * offset
            : Waveform.at(tables, sizes, phase);
          newer = run == 0 ? sample : newer + shareOfOtherRun(distance) * (sample - newer);
          earlier = splat(1) - earlier;
        } while (++run < runs);
        sound[at] = sound[at] + gain * newer;
        gain += gainStep;
      } while (++at < end);
    }
    if (playhead.layersLeft > 0) return;
    past.cycles = cycles;
    past.syncRatio = syncRatio;
    past.width = width;
    past.newer = newer;
    past.older = older;
  }
}

/** It falls from a half at a restart to 0 at a distance of 1, as the integral of the bell (1 - x²)⁵. */
function shareOfOtherRun(distance: Vector): Vector {
  const u = distance * distance;
  const tail = splat(1386) + u * (splat(-990) + u * (splat(385) + u * splat(-63)));
  return splat(0.5) - distance * (splat(693) + u * (splat(-1155) + u * tail)) * splat(0.5 / 256);
}
