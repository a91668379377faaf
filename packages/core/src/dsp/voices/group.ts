// One block of the voices in the lanes of one vector: oscillators -> filter -> amplifier.
import { Synthesis } from "../../constants";
import { Audio, AUDIO_BYTES } from "../audio";
import { ControlSignal, CUTOFF_BYTES } from "../control-signal";
import { FilterLanes } from "../filter";
import { Maths } from "../maths";
import { List } from "../platform/list";
import { greater, LANES, lesser, magnitude, splat } from "../platform/vector";
import { FilterSetup } from "../filter-setup";
import { EnvelopeRenderer } from "./envelope-renderer";
import { laneOf, withLane } from "./lane";
import { modulateAmplitude, modulateFrequency, Oscillator, scale } from "./oscillator";
import { Timbre } from "./timbre";
import { Voice } from "./voice";

const AUDIO = memory.data(AUDIO_BYTES, 16);
const MODULATION = memory.data(AUDIO_BYTES, 16);
const STEPS = memory.data(CUTOFF_BYTES, 16);
const DERIVED = memory.data(CUTOFF_BYTES, 16);
const ENVELOPE = memory.data(CUTOFF_BYTES, 16);

export class Group {
  readonly voices: List<Voice> = List.of<Voice>(LANES);
  private readonly carrier: Oscillator;
  private modulator: Oscillator | null = null;
  private filter: FilterLanes | null = null;
  private readonly envelope: EnvelopeRenderer = new EnvelopeRenderer();
  private readonly notes: ControlSignal = new ControlSignal();
  private readonly steps: ControlSignal = new ControlSignal();
  private readonly derived: ControlSignal = new ControlSignal();

  /** @param silent - Stands in the lanes that have no note. */
  constructor(
    private readonly timbre: Timbre,
    silent: Voice,
  ) {
    this.carrier = new Oscillator(timbre.carrier);
    const modulator = timbre.modulator;
    const coefficients = timbre.coefficients;
    const setup = timbre.setup;
    if (modulator) this.modulator = new Oscillator(modulator);
    if (coefficients && setup) this.filter = new FilterLanes(coefficients, setup);
    for (let lane = 0; lane < LANES; lane++) this.voices[lane] = silent;
  }

  /** Starts a lane's oscillators afresh, or in step with those of another group's lane, or as their very copy. */
  startOscillators(lane: i32, source: Group | null, sourceLane: i32, same: bool): void {
    startOscillator(this.carrier, lane, source ? source.carrier : null, sourceLane, same);
    const modulator = this.modulator;
    if (modulator) startOscillator(modulator, lane, source ? source.modulator : null, sourceLane, same);
  }

  /** Starts a lane's filter from rest, or as the copy of that in another group's lane. */
  startFilter(lane: i32, source: Group | null, sourceLane: i32): void {
    const filter = this.filter;
    const other: FilterLanes | null = source ? source.filter : null;
    if (!filter) return;
    filter.state.setLane(lane, other ? other.state : null, sourceLane);
    filter.history.setLane(lane, other ? other.history : null, sourceLane);
  }

  /** Adds a block to the lanes of `mix`. */
  render(mix: Audio, frames: i32, flushes: bool): void {
    const audio = Audio.at(AUDIO);
    const filter = this.filter;
    const setup = this.timbre.setup;
    this.oscillate(audio, frames);
    if (filter && setup) {
      this.fade(audio, true, frames);
      filter.process(audio, this.sweep(setup, frames), frames, flushes);
    }
    this.fade(audio, false, frames);
    const level = this.draw(true, frames);
    for (let frame = 0; frame < frames; frame++) mix[frame] = mix[frame] + level.read(frame) * audio[frame];
  }

  private oscillate(audio: Audio, frames: i32): void {
    const signals = this.timbre.signals;
    const steps = this.steps;
    const modulator = this.modulator;
    let notes = splat(0);
    for (let lane = 0; lane < LANES; lane++) notes = withLane(notes, lane, this.voices[lane].step);
    this.notes.hold(notes);
    scale(this.notes, signals.pitch, steps, STEPS, frames);
    if (!modulator) return this.carrier.render(steps, false, audio, frames);

    const modulation = Audio.at(MODULATION);
    scale(steps, signals.harmonicity, this.derived, DERIVED, frames);
    modulator.render(this.derived, false, modulation, frames);
    const depth = this.draw(false, frames);
    for (let frame = 0; frame < frames; frame++) {
      modulation[frame] = modulation[frame] * depth.read(frame) * signals.modulationLevel.splat(frame);
    }
    if (this.timbre.modulation == Synthesis.FM) {
      modulateFrequency(steps, modulation, signals.modulationIndex, this.derived, DERIVED, frames);
      this.carrier.render(this.derived, true, audio, frames);
    } else {
      this.carrier.render(steps, false, audio, frames);
      modulateAmplitude(audio, modulation, frames);
    }
  }

  /** The envelope of the amplitude, or of the timbre. It lasts until the next is drawn. */
  private draw(amplitude: bool, frames: i32): ControlSignal {
    const envelope = this.envelope;
    for (let lane = 0; lane < LANES; lane++) {
      envelope.envelopes[lane] = amplitude ? this.voices[lane].amplitude : this.voices[lane].timbre;
    }
    envelope.render(frames, ENVELOPE);
    return envelope.signal;
  }

  /** The cutoff in Hz: from the base frequency up by some octaves, as the envelope to its exponent. */
  private sweep(setup: FilterSetup, frames: i32): ControlSignal {
    const signals = this.timbre.signals;
    const base = signals.baseFrequency;
    const exponent = signals.exponent;
    const heights = this.draw(false, frames);
    const cutoff = this.derived;
    const rangeMoves = base.moves || signals.octaves.moves || signals.cutoff.moves || signals.filterDetune.moves;
    const squares = !exponent.moves && exponent[0] == 2;
    const raises = !squares && (exponent.moves || exponent[0] != 1);
    const min = splat(setup.minHz);
    const max = splat(setup.maxHz);
    let tracking = splat(0);
    for (let lane = 0; lane < LANES; lane++) tracking = withLane(tracking, lane, this.voices[lane].tracking);

    cutoff.openCutoffs(DERIVED, heights.moves || rangeMoves || exponent.moves);
    const count = cutoff.moves ? frames : 1;
    let bottom = splat(0);
    let span = splat(0);
    for (let frame = 0; frame < count; frame++) {
      if (frame == 0 || rangeMoves) {
        bottom = tracking * base.splat(frame) * signals.cutoff.splat(frame) * signals.filterDetune.splat(frame);
        span = bottom * (signals.octaves.splat(frame) - splat(1));
      }
      let height = heights.read(frame);
      if (squares) height *= height;
      for (let lane = 0; raises && lane < LANES; lane++) {
        height = withLane(height, lane, Math.pow(laneOf(magnitude(height), lane), exponent[frame]));
      }
      // In this order, NaN extremes up at the bottom.
      cutoff.write(frame, lesser(max, greater(min, bottom + span * height)));
    }
    return cutoff;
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

function startOscillator(
  oscillator: Oscillator,
  lane: i32,
  source: Oscillator | null,
  sourceLane: i32,
  same: bool,
): void {
  if (source && same) oscillator.state.setLane(lane, source.state, sourceLane);
  else oscillator.start(lane, source ? source.elapsed(sourceLane) : 0);
}
