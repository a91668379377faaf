import { SPLINE_MARGIN } from "../../constants";
import { Audio } from "../audio";
import { ControlSignal } from "../control-signal";
import { List } from "../platform/list";
import { lesser, splat } from "../platform/vector";
import { plus, shiftLeft, times, toVector, toWords, weigh, word } from "../platform/words";
import { Module } from "../voices/module";
import { Voice } from "../voices/voice";
import { VoiceSignal } from "../voices/voice-signal";
import { Stack } from "./parts/stack";
import { fractionAt, offsetAt, sizesOf } from "./parts/wave";

/** A stack of copies of a wave that has many frames, and blends two of them. Those are its shapes, and not frames of audio. */
export class WavetableModule extends Module {
  private readonly stack: Stack = new Stack(this.context);
  private readonly position: VoiceSignal = this.takeInput();
  private readonly frameCount: i32 = <i32>this.option();

  private readonly unmodulated: ControlSignal = new ControlSignal();

  noteOn(lane: i32, voice: Voice): void {
    this.stack.start(lane, voice, 0);
  }

  /** One with other frames starts in step with the other. */
  takeOver(lane: i32, voice: Voice, from: Module, fromLane: i32, _alike: bool): void {
    this.stack.takeOver(lane, voice, changetype<WavetableModule>(from).stack, fromLane);
  }

  process(_voices: List<Voice>, frames: i32): void {
    const stack = this.stack;
    stack.begin(this.unmodulated, frames);
    for (let copy = 0; copy < stack.count; copy++) {
      const out = stack.open(copy, this.unmodulated, frames);
      while (stack.playhead.nextLayer(frames)) this.addLayer(out, frames);
      stack.close(copy, frames);
    }
  }

  private addLayer(out: Audio, frames: i32): void {
    const playhead = this.stack.playhead;
    const position = this.position;
    const sizes = sizesOf(playhead.tables);
    // A spline starts one sample early.
    const tables = plus(playhead.tables, word(-4));
    const lastShape = splat(this.frameCount - 1);
    const lastPair = splat(max(this.frameCount - 2, 0));
    const toNextShape = this.frameCount > 1 ? shiftLeft(plus(sizes, word(SPLINE_MARGIN)), 2) : word(0);
    // The weights below are six times those of a B-spline.
    const gainStep = playhead.gainChange / splat(6 * frames);
    let gain = playhead.gain / splat(6);
    let phase = playhead.start;
    let frame = 0;
    do {
      if (playhead.moves) phase = playhead.phaseAt(frame);
      const place = position.read(frame) * lastShape;
      const shape = toWords(lesser(place, lastPair));
      const addresses = plus(plus(tables, times(shape, toNextShape)), offsetAt(phase, sizes));
      const after = fractionAt(phase, sizes);
      const before = splat(1) - after;
      const first = before * before * before;
      const fourth = after * after * after;
      const second = splat(4) - splat(6) * after * after + splat(3) * fourth;
      const third = splat(6) - first - second - fourth;
      const lower = weigh(addresses, first, second, third, fourth);
      const upper = weigh(plus(addresses, toNextShape), first, second, third, fourth);
      out[frame] = out[frame] + gain * (lower + (place - toVector(shape)) * (upper - lower));
      phase = plus(phase, playhead.increment);
      gain += gainStep;
    } while (++frame < frames);
  }
}
