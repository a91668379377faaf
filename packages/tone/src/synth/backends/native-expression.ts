import type { NoteControl } from "@buttertone/core/notes";
import { connect, dbToGain, Gain, type BaseContext, type InputNode, type Signal } from "tone";
import { LazySignal } from "../../signal/lazy-signal.js";
import { socketOf } from "../../signal/plug.js";
import type { AnyVoice } from "../patches/voice-options.js";

/** Two critically damped lowpasses at this cutoff are 99% through a jump in 10 ms. A lowpass's Q is in dB. */
const SMOOTHING = { hz: 160, Q: -6.0206 };
/** A ramp in decibels is drawn as so many straight lines in gain. */
const GAIN_PIECES = 16;

/** One of a note's controls, in native nodes: the sum of a signal that ramps, and of one that jumps and is smoothed. */
class NativeControl {
  private readonly ramps: LazySignal<"number">;
  private readonly jumps: LazySignal<"number">;
  private readonly lowpasses: BiquadFilterNode[];

  constructor(context: BaseContext, targets: InputNode[]) {
    [this.ramps, this.jumps] = ["ramps", "jumps"].map((name) => new LazySignal(context, name, "number", 0));
    const [first, second] = (this.lowpasses = [0, 1].map(() => context.createBiquadFilter()));
    for (const { frequency, Q } of this.lowpasses) [frequency.value, Q.value] = [SMOOTHING.hz, SMOOTHING.Q];
    connect(this.jumps, first);
    first.connect(second);
    for (const target of targets) for (const source of [this.ramps, second]) connect(source, target);
  }

  valueAt(time: number): number {
    return this.ramps.getValueAtTime(time) + this.jumps.getValueAtTime(time);
  }

  jump(value: number, time: number, smoothed: boolean): void {
    const signal = smoothed ? this.jumps : this.ramps;
    this.hold(time);
    signal.setValueAtTime(signal.getValueAtTime(time) + value - this.valueAt(time), time);
  }

  /** @param points - At even steps of time, the last of them at the end. */
  ramp(points: number[], time: number, seconds: number): void {
    const jumped = this.jumps.getValueAtTime(time);
    this.hold(time);
    points.forEach((value, i) =>
      this.ramps.linearRampToValueAtTime(value - jumped, time + (seconds * (i + 1)) / points.length),
    );
  }

  dispose(): void {
    for (const signal of [this.ramps, this.jumps]) signal.dispose();
    for (const lowpass of this.lowpasses) lowpass.disconnect();
  }

  private hold(time: number): void {
    const value = this.ramps.getValueAtTime(time);
    this.ramps.cancelAndHoldAtTime(time).setValueAtTime(value, time);
  }
}

/** The `detune` of a synth's filter, or of those of a DuoSynth's two voices. */
function cutoffsOf(synth: object): Signal<"cents">[] {
  const parts = [synth, Reflect.get(synth, "voice0"), Reflect.get(synth, "voice1")];
  return parts.flatMap((part?: { filter?: { detune?: Signal<"cents"> } }) => part?.filter?.detune ?? []);
}

/** Applies what a note changes of its own to a synth of any class. A control has no nodes until it is used. */
export class NativeExpression {
  /** The synth plays through it. */
  readonly amplifier: Gain;
  /** The pitch that the synth was struck at. */
  private struck = 440;
  private readonly controls = new Map<NoteControl, NativeControl>();

  constructor(private readonly synth: AnyVoice) {
    this.amplifier = new Gain({ context: synth.context });
    synth.connect(this.amplifier);
  }

  frequencyAt(time: number): number {
    return this.struck * 2 ** ((this.controls.get("frequency")?.valueAt(time) ?? 0) / 1200);
  }

  /** Says that the synth is struck at a pitch. */
  noteOn(frequency: number, time: number): void {
    this.struck = frequency;
    this.controls.get("frequency")?.jump(0, time, false);
  }

  /** Undoes what the last note changed, but for its pitch. */
  reset(time: number): void {
    for (const [name, control] of this.controls) if (name !== "frequency") control.jump(0, time, false);
  }

  jump(name: NoteControl, value: number, smoothed: boolean, time: number): void {
    this.controlOf(name)?.jump(this.offsetOf(name, value), time, smoothed);
  }

  ramp(name: NoteControl, value: number, seconds: number, time: number): void {
    const control = this.controlOf(name);
    if (!control || name !== "volume") return control?.ramp([this.offsetOf(name, value)], time, seconds);
    const from = Math.max(control.valueAt(time) + 1, 1e-7);
    const gainAt = (_: unknown, i: number) => from * (dbToGain(value) / from) ** ((i + 1) / GAIN_PIECES) - 1;
    control.ramp(Array.from({ length: GAIN_PIECES }, gainAt), time, seconds);
  }

  dispose(): void {
    for (const part of [...this.controls.values(), this.amplifier]) part.dispose();
  }

  /** What a control adds to its Param: cents, or for the volume, gain on top of the amplifier's own 1. */
  private offsetOf(name: NoteControl, value: number): number {
    if (name === "frequency") return 1200 * Math.log2((value || 1) / (this.struck || 1));
    return name === "volume" ? dbToGain(value) - 1 : value;
  }

  /** Tone's synths have no use for pressure, timbre and pan. */
  private controlOf(name: NoteControl): NativeControl | undefined {
    if (name === "pressure" || name === "timbre" || name === "pan") return undefined;
    const { synth, amplifier, controls } = this;
    const targetsOf = () =>
      name === "volume"
        ? [amplifier.input.gain]
        : (name === "cutoff" ? cutoffsOf(synth) : [synth.detune]).map(socketOf);
    const control = controls.get(name) ?? new NativeControl(synth.context, targetsOf());
    controls.set(name, control);
    return control;
  }
}
