import { LEAST_EXPONENT } from "../../constants";
import { List } from "../platform/list";
import {
  anyLane,
  choose,
  equal,
  everyLane,
  greater,
  LANES,
  lesser,
  magnitude,
  splat,
  Vector,
} from "../platform/vector";
import { UnitContext } from "../unit-context";
import { laneOf, withLane } from "../voices/lane";
import { exponential, logarithm } from "../voices/logarithm";
import { Module } from "../voices/module";
import { Voice } from "../voices/voice";
import { VoiceSignal } from "../voices/voice-signal";
import { Adsr, AdsrSettings } from "./parts/adsr";

/** Draws an Adsr in each lane, and applies what may move while it runs: the sustain, a tied note's velocity and the exponent. */
export class EnvelopeModule extends Module {
  private readonly settings: AdsrSettings = new AdsrSettings(this.context);
  private readonly exponent: VoiceSignal = this.takeInput();
  private readonly velocityToGain: VoiceSignal = this.takeInput();
  private readonly noteStrength: VoiceSignal = this.takeInput();
  private readonly output: VoiceSignal = this.takeOutput();
  private readonly endsNote: bool = this.option() != 0;

  private readonly adsrs: List<Adsr> = List.of<Adsr>(LANES);
  /** For each lane, what its Adsr was last multiplied by, since its peak should have been another by then. */
  private accents: Vector = splat(1);

  constructor(readonly context: UnitContext) {
    super(context);
    for (let lane = 0; lane < LANES; lane++) this.adsrs[lane] = new Adsr(this.settings, lane);
  }

  noteOn(lane: i32, _voice: Voice): void {
    this.adsrs[lane].clear();
  }

  takeOver(lane: i32, _voice: Voice, from: Module, fromLane: i32, _alike: bool): void {
    const other = changetype<EnvelopeModule>(from);
    this.adsrs[lane].copy(other.adsrs[fromLane]);
    this.accents = withLane(this.accents, lane, laneOf(other.accents, fromLane));
  }

  reading(lane: i32): f64 {
    return this.adsrs[lane].progress;
  }

  process(voices: List<Voice>, frames: i32): void {
    const adsrs = this.adsrs;
    let moves = this.exponent.moves || this.peakMoves || this.settings.sustain.moves;
    let sustains = splat(0);
    let peaks = splat(0);
    for (let lane = 0; lane < LANES; lane++) {
      const adsr = adsrs[lane];
      this.followKey(voices[lane], lane);
      if (!adsr.still) moves = true;
      sustains = withLane(sustains, lane, adsr.unstarted ? this.settings.sustain.inLane(lane, 0) : adsr.sustain);
      peaks = withLane(peaks, lane, adsr.peak);
    }
    const count = this.output.begin(moves, frames);
    if (moves) this.draw(frames);
    else this.hold(frames);
    if (this.settings.sustain.moves || !everyLane(equal(sustains, this.settings.sustain.read(0))))
      this.followSustain(sustains, peaks, count);
    this.followPeak(peaks, count);
    if (!this.exponent.standsAt(1)) this.raise(count);
    for (let lane = 0; this.endsNote && lane < LANES; lane++) {
      const voice = voices[lane];
      voice.envelopeLevel = adsrs[lane].level * abs(this.accentOf(lane));
      voice.envelopeValue = abs(this.output.inLane(lane, frames - 1));
      voice.ended = adsrs[lane].ended;
    }
  }

  private get peakMoves(): bool {
    return (
      !this.velocityToGain.standsAt(0) && (this.velocityToGain.moves || this.noteStrength.moves || this.exponent.moves)
    );
  }

  /** The exponent bends the shape and not the velocity, so this is the root of the level that is wanted. */
  private peakAt(frame: i32): Vector {
    const share = this.velocityToGain.read(frame);
    const level = splat(1) - share + share * this.noteStrength.read(frame);
    if (this.exponent.standsAt(1) || this.velocityToGain.standsAt(0)) return level;
    return exponential(logarithm(magnitude(level)) / greater(this.exponent.read(frame), splat(LEAST_EXPONENT)));
  }

  @inline private accentOf(lane: i32): f64 {
    return laneOf(this.accents, lane);
  }

  /** An envelope that is added to a held note starts then. */
  private followKey(voice: Voice, lane: i32): void {
    const adsr = this.adsrs[lane];
    if (voice.idle) return adsr.clear();
    if (voice.struck || (adsr.unstarted && !voice.released)) {
      adsr.value *= this.accentOf(lane);
      adsr.strike(laneOf(this.peakAt(0), lane));
    }
    if (voice.released && adsr.held) adsr.noteOff();
  }

  private hold(frames: i32): void {
    for (let lane = 0; lane < LANES; lane++) {
      this.output.setLane(lane, 0, this.adsrs[lane].value);
      this.adsrs[lane].advance(frames, frames - 1);
    }
  }

  private draw(frames: i32): void {
    const adsrs = this.adsrs;
    const output = this.output.audio;
    for (let frame = 0; frame < frames;) {
      let run = frames - frame;
      let start = splat(0);
      let step = splat(0);
      let ratio = splat(0);
      for (let lane = 0; lane < LANES; lane++) {
        const adsr = adsrs[lane];
        adsr.plan(run);
        run = adsr.frames;
        start = withLane(start, lane, adsr.value);
        step = withLane(step, lane, adsr.step);
        ratio = withLane(ratio, lane, adsr.ratio);
      }
      // Float32 would lose a slow envelope's steps beside its value, so it carries only the change since the piece began.
      // Two frames are drawn at a time, since each would else wait for the last.
      let change = splat(0);
      let next = step;
      const doubleRatio = ratio * ratio;
      const doubleStep = step * ratio + step;
      const end = frame + run;
      let at = frame;
      for (; at + 1 < end; at += 2) {
        output[at] = start + change;
        output[at + 1] = start + next;
        change = change * doubleRatio + doubleStep;
        next = next * doubleRatio + doubleStep;
      }
      if (at < end) {
        output[at] = start + change;
        change = next;
      }
      frame += run;
      for (let lane = 0; lane < LANES; lane++) {
        adsrs[lane].value += laneOf(change, lane);
        adsrs[lane].advance(run, frame - 1);
      }
    }
  }

  /** The weights are those of the block's end, so a sustain that moves at audio rate must be kept from passing the peak. */
  private followSustain(before: Vector, peaks: Vector, count: i32): void {
    const output = this.output;
    let weights = splat(0);
    for (let lane = 0; lane < LANES; lane++)
      weights = withLane(weights, lane, this.adsrs[lane].moveSustain(this.settings.sustain.inLane(lane, count - 1)));
    for (let frame = 0; frame < count; frame++) {
      const drawn = output.read(frame);
      const moved = drawn + (this.settings.sustain.read(frame) - before) * weights;
      output.write(frame, lesser(moved, greater(drawn, magnitude(peaks))));
    }
  }

  /** @param struck - The peaks that the lanes were struck with. */
  private followPeak(struck: Vector, count: i32): void {
    const output = this.output;
    const sounds = magnitude(struck) > splat(0);
    this.accents = splat(1);
    if (!this.peakMoves && !anyLane(sounds & (magnitude(this.peakAt(0) - struck) > splat(0)))) return;
    for (let frame = 0; frame < count; frame++) {
      this.accents = choose(sounds, this.peakAt(frame) / struck, splat(1));
      output.write(frame, output.read(frame) * this.accents);
    }
  }

  private raise(count: i32): void {
    const output = this.output.audio;
    if (this.exponent.standsAt(2)) {
      for (let frame = 0; frame < count; frame++) output[frame] = output[frame] * output[frame];
      return;
    }
    for (let frame = 0; frame < count; frame++)
      output[frame] = exponential(this.exponent.read(frame) * logarithm(magnitude(output[frame])));
  }
}
