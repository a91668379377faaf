import {
  connect,
  connectSignal,
  Gain,
  Oscillator,
  Param,
  type BaseContext,
  type Signal,
  type ToneOscillatorType,
} from "tone";

const RANGE_GLIDE_SECONDS = 0.02;

interface SweepOptions {
  frequency: number;
  type: ToneOscillatorType;
  depth: number;
  low: number;
  high: number;
}

/** An LFO on a cutoff: centre + reach × depth × wave. Tone's LFO has a dozen more nodes, and its range jumps. */
export class Sweep {
  readonly frequency: Signal<"frequency">;
  readonly depth: Param<"normalRange">;
  /** The latest that was asked for. */
  type: ToneOscillatorType;
  /** More than one only in an offline render; see `setType`. */
  private readonly oscillators: Oscillator[];
  private readonly history: ((oscillator: Oscillator) => void)[] = [];
  private readonly amplitude: Gain<"normalRange">;
  private readonly reach: Gain;
  private readonly constant: ConstantSourceNode;
  private readonly centre: Param;

  constructor(
    private readonly context: BaseContext,
    cutoff: Signal<"frequency">,
    { frequency, type, depth, low, high }: SweepOptions,
  ) {
    this.type = type;
    this.oscillators = [new Oscillator({ context, frequency }).set({ type } as object)];
    this.frequency = this.oscillators[0].frequency;
    this.amplitude = new Gain({ context, gain: depth, units: "normalRange" });
    this.depth = this.amplitude.gain;
    this.reach = new Gain({ context, gain: (high - low) / 2 });
    this.constant = context.createConstantSource();
    this.centre = new Param({ context, param: this.constant.offset, value: (high + low) / 2 });
    this.constant.start(0);
    connectSignal(this.constant, cutoff);
    connect(this.reach, cutoff);
    this.oscillators[0].chain(this.amplitude, this.reach);
  }

  /** Starts, stops, syncs or frees the wave. */
  command(action: (oscillator: Oscillator) => void): void {
    this.oscillators.forEach(action);
    if (this.context.isOffline) this.history.push(action);
  }

  syncFrequency(synced: boolean): void {
    this.oscillators[0][synced ? "syncFrequency" : "unsyncFrequency"]();
  }

  setRange(low: number, high: number, time: number): void {
    const values = [(high + low) / 2, (high - low) / 2];
    [this.centre, this.reach.gain].forEach((param, i) => {
      // Not `setRampPoint`, which needs a method that Firefox's own AudioParams lack.
      const held = param.getValueAtTime(time) as number;
      param.cancelScheduledValues(time);
      // At the very start of an offline render there is nothing to glide from.
      if (time === 0) param.setValueAtTime(values[i], 0);
      else param.linearRampToValueAtTime(held, time).linearRampToValueAtTime(values[i], time + RANGE_GLIDE_SECONDS);
    });
  }

  /** An oscillator's waveform cannot be scheduled. Live, a timer changes it; offline, a second oscillator takes over. */
  setType(type: ToneOscillatorType, time?: number): void {
    const { context, oscillators } = this;
    const newest = oscillators[oscillators.length - 1];
    this.type = type;
    if (!time || (!context.isOffline && time <= context.currentTime)) {
      newest.type = type;
    } else if (!context.isOffline) {
      const timer = context.createConstantSource();
      timer.offset.value = 0;
      timer.onended = () => void (newest.disposed || (newest.type = type));
      connect(timer, this.amplitude);
      timer.start();
      timer.stop(time);
    } else {
      const next = new Oscillator({ context, volume: -Infinity }).set({ type } as object).connect(this.amplitude);
      this.frequency.connect(next.frequency);
      for (const { volume } of oscillators) volume.cancelScheduledValues(time).setValueAtTime(-Infinity, time);
      next.volume.setValueAtTime(0, time);
      for (const action of this.history) action(next);
      oscillators.push(next);
    }
  }

  dispose(): void {
    for (const part of [...this.oscillators, this.amplitude, this.reach, this.centre]) part.dispose();
    this.constant.stop();
    this.constant.disconnect();
  }
}
