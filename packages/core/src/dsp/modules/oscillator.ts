import { Audio } from "../audio";
import { List } from "../platform/list";
import { greater, splat } from "../platform/vector";
import { plus } from "../platform/words";
import { UnitContext } from "../unit-context";
import { Module } from "../voices/module";
import { Voice } from "../voices/voice";
import { VoiceSignal } from "../voices/voice-signal";
import { OversampledCopy } from "./parts/oversampled-copy";
import { Stack } from "./parts/stack";
import { sizesOf } from "./parts/wave";
import { Waveform } from "./parts/waveform";

/** A stack of copies of one wave. As in Tone, the wave lags by its phase. */
export class OscillatorModule extends Module {
  private readonly stack: Stack = new Stack(this.context);
  private readonly width: VoiceSignal = this.takeInput();
  private readonly phase: VoiceSignal = this.takeInput();
  private readonly fm: VoiceSignal = this.takeInput();
  private readonly syncRatio: VoiceSignal = this.takeInput();
  private readonly feedback: VoiceSignal = this.takeInput();
  private readonly isPulse: bool = this.option() != 0;
  private readonly centred: bool = this.option() != 0;
  private readonly syncs: bool = this.option() != 0;
  /** With 1, it has neither sync nor feedback. */
  private readonly oversampling: i32 = <i32>this.option();

  /** The mean of a pulse is its width, times this. */
  private readonly offset: f64 = this.centred ? 0 : 1;
  private readonly oversampled: List<OversampledCopy> = List.of<OversampledCopy>(
    this.oversampling > 1 ? this.stack.count : 0,
  );

  constructor(readonly context: UnitContext) {
    super(context);
    this.stack.playhead.followsSwings = this.oversampling == 1;
    for (let copy = 0; copy < this.oversampled.length; copy++)
      this.oversampled[copy] = new OversampledCopy(this.oversampling, this.syncs, this.isPulse, this.offset);
  }

  noteOn(lane: i32, voice: Voice): void {
    this.stack.start(lane, voice, 0);
    for (let copy = 0; copy < this.oversampled.length; copy++) this.oversampled[copy].state.setLane(lane, null, 0);
  }

  /** One with another waveform starts in step with the other. */
  takeOver(lane: i32, voice: Voice, from: Module, fromLane: i32, _alike: bool): void {
    const other = changetype<OscillatorModule>(from);
    this.stack.takeOver(lane, voice, other.stack, fromLane);
    for (let copy = 0; copy < this.oversampled.length; copy++) {
      const source = copy < other.oversampled.length ? other.oversampled[copy].state : null;
      this.oversampled[copy].state.setLane(lane, source, fromLane);
    }
  }

  flushDenormals(): void {
    for (let copy = 0; copy < this.oversampled.length; copy++) this.oversampled[copy].state.flush();
  }

  process(_voices: List<Voice>, frames: i32): void {
    const stack = this.stack;
    const isPlain = this.oversampling == 1;
    stack.begin(this.fm, frames);
    if (this.syncs) this.allowForSync(frames);
    for (let copy = 0; copy < stack.count; copy++) {
      const out = stack.open(copy, this.phase, frames);
      if (isPlain) this.addPlain(out, frames);
      else this.oversampled[copy].add(stack.playhead, this.syncRatio, this.width, this.feedback, out, frames);
      stack.close(copy, frames);
    }
  }

  private addPlain(out: Audio, frames: i32): void {
    const playhead = this.stack.playhead;
    while (playhead.nextLayer(frames)) {
      const steady = !playhead.moves && !playhead.swings;
      if (this.isPulse && steady) this.addLayer(true, true, out, frames);
      else if (this.isPulse) this.addLayer(true, false, out, frames);
      else if (steady) this.addLayer(false, true, out, frames);
      else this.addLayer(false, false, out, frames);
    }
  }

  /** The tables reach to twice Nyquist, since a restart spreads even a partial above Nyquist into what is heard. */
  private allowForSync(frames: i32): void {
    let highest = this.syncRatio.read(0);
    for (let frame = 1; this.syncRatio.moves && frame < frames; frame++)
      highest = greater(highest, this.syncRatio.read(frame));
    this.stack.playhead.ratio = highest * splat(0.5);
  }

  /** It is inlined so that a pulse, and a steady pitch, get loops of their own. */
  @inline private addLayer(isPulse: bool, steady: bool, out: Audio, frames: i32): void {
    const playhead = this.stack.playhead;
    const moves = !steady && playhead.moves;
    const swings = !steady && playhead.swings;
    const increment = playhead.increment;
    const gainStep = playhead.gainChange / splat(frames);
    const widths = this.width;
    const offset = splat(this.offset);
    let gain = playhead.gain;
    let phase = playhead.start;
    let tables = playhead.tables;
    let sizes = sizesOf(tables);
    let frame = 0;
    do {
      if (moves) phase = playhead.phaseAt(frame);
      if (swings) sizes = sizesOf((tables = playhead.tablesAt(frame)));
      const width = isPulse ? widths.read(frame) : splat(0);
      const sample = isPulse
        ? Waveform.pulseAt(tables, sizes, phase, width) + offset * width
        : Waveform.at(tables, sizes, phase);
      out[frame] = out[frame] + gain * sample;
      phase = plus(phase, increment);
      gain += gainStep;
    } while (++frame < frames);
  }
}
