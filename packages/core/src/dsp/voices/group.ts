// One block of the voices in the lanes of one vector: source -> filter -> amplifier.
import { Audio, AUDIO_BYTES } from "../audio";
import { ControlSignal, CUTOFF_BYTES } from "../control-signal";
import { FilterLanes } from "../filter-lanes";
import { Maths } from "../maths";
import { List } from "../platform/list";
import { LANES, splat } from "../platform/vector";
import { scale } from "../sources/oscillator";
import { Source } from "../sources/source";
import { EnvelopeRenderer } from "./envelope-renderer";
import { ExpressionRenderer } from "./expression-renderer";
import { withLane } from "./lane";
import { Mix } from "./mix";
import { Voice } from "./voice";
import { VoiceFilter } from "./voice-filter";

const AUDIO = memory.data(AUDIO_BYTES, 16);
const PITCH = memory.data(CUTOFF_BYTES, 16);
const BRIGHTNESS = memory.data(CUTOFF_BYTES, 16);
const ENVELOPE = memory.data(CUTOFF_BYTES, 16);

export class Group {
  readonly voices: List<Voice> = List.of<Voice>(LANES);
  private lanes: FilterLanes | null = null;
  private readonly envelopes: EnvelopeRenderer = new EnvelopeRenderer();
  private readonly expression: ExpressionRenderer = new ExpressionRenderer(this.voices);
  private readonly level: ControlSignal = new ControlSignal();
  private readonly own: ControlSignal = new ControlSignal();

  /** @param silent - Stands in the lanes that have no note. */
  constructor(
    readonly source: Source,
    private readonly filter: VoiceFilter | null,
    silent: Voice,
  ) {
    if (filter) this.lanes = new FilterLanes(filter.coefficients, filter.setup, filter.motion);
    for (let lane = 0; lane < LANES; lane++) this.voices[lane] = silent;
  }

  /** Starts a lane's filter from rest, or as the copy of that in another group's lane. */
  startFilter(lane: i32, from: Group | null, fromLane: i32): void {
    const lanes = this.lanes;
    const other: FilterLanes | null = from ? from.lanes : null;
    if (!lanes) return;
    lanes.state.setLane(lane, other ? other.state : null, fromLane);
    lanes.history.setLane(lane, other ? other.history : null, fromLane);
  }

  /** Adds a block to the lanes of the mix. */
  render(mix: Mix, frames: i32, flushes: bool): void {
    const audio = Audio.at(AUDIO);
    const filter = this.filter;
    const lanes = this.lanes;
    const expressive = this.expression.needed;
    this.followVoices(mix, expressive, frames);
    this.source.process(audio, frames);
    if (flushes) this.source.flushDenormals();
    if (filter && lanes) {
      this.fade(audio, true, frames);
      lanes.process(audio, filter.sweep(this.source.voices, frames), frames);
      if (flushes) lanes.flushDenormals();
    }
    this.fade(audio, false, frames);
    if (expressive) this.expression.amplify(audio, frames);
    const level = this.level;
    const sum = mix.lanes;
    this.renderEnvelopes(true, level, frames);
    for (let frame = 0; frame < frames; frame++) sum[frame] = sum[frame] + level.read(frame) * audio[frame];
  }

  /** Fills in the signals that the source and the filter have for each voice. */
  private followVoices(mix: Mix, expressive: bool, frames: i32): void {
    const signals = this.source.voices;
    const own = this.own;
    let steps = splat(0);
    let tracking = splat(0);
    for (let lane = 0; lane < LANES; lane++) {
      steps = withLane(steps, lane, this.voices[lane].step);
      tracking = withLane(tracking, lane, this.voices[lane].tracking);
    }
    own.hold(steps);
    if (expressive) this.expression.bend(own, frames);
    scale(own, mix.pitch.signal, signals.pitch, PITCH, frames);
    own.hold(tracking);
    if (expressive) this.expression.brighten(own, frames);
    scale(own, mix.cutoff.signal, signals.brightness, BRIGHTNESS, frames);
    this.renderEnvelopes(false, signals.envelope, frames);
  }

  /** Of the amplitude, or the second ones. The result lasts until the next are rendered. */
  private renderEnvelopes(amplitude: bool, signal: ControlSignal, frames: i32): void {
    for (let lane = 0; lane < LANES; lane++) {
      this.envelopes.envelopes[lane] = amplitude ? this.voices[lane].amplitude : this.voices[lane].modulation;
    }
    this.envelopes.render(signal, frames, ENVELOPE);
  }

  /** Applies each voice's fade of its filter's input, or of its output. */
  private fade(audio: Audio, input: bool, frames: i32): void {
    let fades = false;
    let position = splat(0);
    let step = splat(0);
    for (let lane = 0; lane < LANES; lane++) {
      const fade = input ? this.voices[lane].inputFade : this.voices[lane].outputFade;
      if (fade.step != 0) fades = true;
      position = withLane(position, lane, fade.position);
      step = withLane(step, lane, fade.step);
      fade.advance(frames);
    }
    for (let frame = 0; fades && frame < frames; frame++)
      audio[frame] = audio[frame] * Maths.ease(position + step * splat(frame));
  }
}
