import { Audio } from "../audio";
import { List } from "../platform/list";
import { greater, splat } from "../platform/vector";
import { UnitContext } from "../unit-context";
import { Module } from "../voices/module";
import { Voice } from "../voices/voice";
import { VoiceSignal } from "../voices/voice-signal";
import { OversampledCopy } from "./parts/oversampled-copy";
import { Stack } from "./parts/stack";
import { sizesOf } from "./parts/wave";
import { Waveform } from "./parts/waveform";

/** The random numbers of a note that are set aside for oscillators start here, and each has this many. */
const FIRST_DRAW = 0x4f000000;
const MOST_COPIES = 256;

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
  private readonly randomPhase: bool = this.option() != 0;
  private readonly serial: i32 = <i32>this.option();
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
      this.oversampled[copy] = new OversampledCopy(this.oversampling, this.isPulse, this.offset);
  }

  noteOn(lane: i32, voice: Voice): void {
    this.stack.noteOn(lane);
    for (let copy = 0; this.randomPhase && copy < this.stack.count; copy++)
      this.stack.turn(copy, lane, voice.random(FIRST_DRAW + MOST_COPIES * this.serial + copy));
    for (let copy = 0; copy < this.oversampled.length; copy++) this.oversampled[copy].state.setLane(lane, null, 0);
  }

  /** One with another waveform starts in step with the other. */
  takeOver(lane: i32, _voice: Voice, from: Module, fromLane: i32, _alike: bool): void {
    const other = changetype<OscillatorModule>(from);
    this.stack.takeOver(lane, other.stack, fromLane);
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
    stack.begin(frames);
    if (!isPlain) this.allowForSync(frames);
    for (let copy = 0; copy < stack.count; copy++) {
      const out = stack.open(copy, this.fm, this.phase, frames);
      if (isPlain) while (stack.playhead.nextLayer()) this.addLayer(out, frames);
      else this.oversampled[copy].add(stack.playhead, this.syncRatio, this.width, this.feedback, out, frames);
      stack.close(copy, frames);
    }
  }

  /** Has the tables reach half way to the Nyquist of the higher rate. The rest is room for what sync and feedback add. */
  private allowForSync(frames: i32): void {
    let highest = this.syncRatio.read(0);
    for (let frame = 1; this.syncRatio.moves && frame < frames; frame++)
      highest = greater(highest, this.syncRatio.read(frame));
    this.stack.playhead.ratio = highest * splat(2.0 / this.oversampling);
  }

  private addLayer(out: Audio, frames: i32): void {
    const playhead = this.stack.playhead;
    const swings = playhead.swings;
    const isPulse = this.isPulse;
    const widths = this.width;
    const offset = splat(this.offset);
    const gainStep = playhead.gainChange / splat(frames);
    let gain = playhead.gain;
    let tables = playhead.tables;
    let sizes = sizesOf(tables);
    for (let frame = 0; frame < frames; frame++) {
      if (swings) {
        tables = playhead.tablesAt(frame);
        sizes = sizesOf(tables);
      }
      const phase = playhead.positionAt(frame);
      const sample = isPulse
        ? Waveform.pulseAt(tables, sizes, phase, widths.read(frame)) + offset * widths.read(frame)
        : Waveform.at(tables, sizes, phase);
      out[frame] = out[frame] + gain * sample;
      gain += gainStep;
    }
  }
}
