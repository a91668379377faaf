import { VECTORS_BYTES } from "../control-signal";
import { allocate } from "../platform/heap";
import { List } from "../platform/list";
import { LANES, splat } from "../platform/vector";
import { UnitContext } from "../unit-context";
import { Group } from "./group";
import { Module, Step } from "./module";
import { Voice } from "./voice";
import { VoiceSignal } from "./voice-signal";

/**
 * The voices that play one program. They are kept packed into the first groups, and the rest cost nothing. The groups
 * run one after another, so they share the buffers.
 */
export class VoicePool {
  /** For each output, the number of its buffer. */
  readonly bufferNumbers: List<i32>;
  private readonly controlSignals: List<VoiceSignal>;
  readonly steps: List<Step>;
  /** For each step, its first output in the voice that was watched last. */
  readonly readings: List<f64>;
  private readonly groups: List<Group>;
  private readonly idle: Voice = new Voice();
  private count: i32 = 0;

  /** Its steps and buffer numbers are to be filled in, and then `makeGroups` called. `controls` smooths what all voices share. */
  constructor(
    private readonly controls: UnitContext,
    outputs: i32,
    steps: i32,
    capacity: i32,
  ) {
    this.controlSignals = List.of<VoiceSignal>(controls.smoothers.length);
    this.bufferNumbers = List.of<i32>(outputs);
    this.steps = List.of<Step>(steps);
    this.readings = List.of<f64>(steps);
    this.groups = List.of<Group>((capacity + LANES - 1) / LANES);
  }

  makeGroups(bufferCount: i32, passiveSteps: i32): void {
    const shared = this.controlSignals;
    const buffers = allocate(bufferCount * VECTORS_BYTES);
    for (let i = 0; i < shared.length; i++) shared[i] = new VoiceSignal();
    for (let i = 0; i < this.readings.length; i++) this.readings[i] = 0;
    for (let group = 0; group < this.groups.length; group++) {
      const signals = List.of<VoiceSignal>(shared.length + this.bufferNumbers.length);
      for (let i = 0; i < signals.length; i++) {
        const output = i - shared.length;
        signals[i] = output < 0 ? shared[i] : new VoiceSignal(buffers + this.bufferNumbers[output] * VECTORS_BYTES);
      }
      this.groups[group] = new Group(this.steps, passiveSteps, signals, this.idle);
    }
  }

  /** There must be room. Each of its modules is then to be started, or to take over from another. */
  add(voice: Voice): void {
    this.place(voice, this.count++);
  }

  moduleOf(voice: Voice, step: i32): Module {
    return this.groups[voice.place / LANES].modules[step];
  }

  /** The last voice moves into its place. */
  remove(voice: Voice): void {
    const place = voice.place;
    const last = this.groups[--this.count / LANES];
    const lane = this.count % LANES;
    const moved = last.voices[lane];
    last.voices[lane] = this.idle;
    last.settled = false;
    voice.place = -1;
    if (moved == voice) return;
    this.place(moved, place);
    for (let i = 0; i < this.steps.length; i++)
      this.moduleOf(moved, i).takeOver(place % LANES, moved, last.modules[i], lane, true);
  }

  /** Adds a block to the mix, and tells whether any voice is over. `watched` is the place of a voice, or -1. */
  render(frames: i32, flushes: bool, watched: i32): bool {
    this.followControls(frames);
    for (let i = 0; i * LANES < this.count; i++) {
      const lane = watched - i * LANES;
      this.groups[i].render(this.controls.moved, frames, flushes, lane < LANES ? lane : -1, this.readings);
    }
    for (let i = 0; i < this.count; i++) if (this.groups[i / LANES].voices[i % LANES].over) return true;
    return false;
  }

  private place(voice: Voice, place: i32): void {
    voice.place = place;
    voice.changed = true;
    this.groups[place / LANES].voices[place % LANES] = voice;
  }

  /** Smooths each control once, and puts it in every lane of its signal. */
  private followControls(frames: i32): void {
    const controls = this.controls;
    controls.follow(frames, -1);
    for (let i = 0; controls.moved && i < controls.smoothers.length; i++) {
      const smoothed = controls.smoother(i).signal;
      const signal = this.controlSignals[i];
      const count = signal.begin(smoothed.moves, frames);
      for (let frame = 0; frame < count; frame++) signal.write(frame, splat(smoothed[frame]));
    }
  }
}
