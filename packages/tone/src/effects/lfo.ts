import { connect, Oscillator, type BaseContext, type InputNode, type Signal, type ToneOscillatorType } from "tone";

/** Where an LFO's wave goes, from -1 to 1, and at what phase in degrees. */
export interface Tap {
  destination: InputNode;
  phase: number;
}

/** A bare oscillator for each tap. Tone's LFO has a dozen more nodes. */
export class Lfo {
  readonly frequency: Signal<"frequency">;
  /** The latest that was asked for. */
  type: ToneOscillatorType;
  /** The newest are last. Older ones exist only in an offline render; see `setType`. */
  private readonly oscillators: Oscillator[] = [];
  private readonly history: ((oscillator: Oscillator) => void)[] = [];

  constructor(
    private readonly context: BaseContext,
    frequency: number,
    type: ToneOscillatorType,
    private readonly taps: Tap[],
  ) {
    this.type = type;
    this.addOscillators({ frequency });
    this.frequency = this.oscillators[0].frequency;
  }

  /** Starts, stops, syncs or frees the wave. */
  command(action: (oscillator: Oscillator) => void): void {
    this.oscillators.forEach(action);
    if (this.context.isOffline) this.history.push(action);
  }

  syncFrequency(synced: boolean): void {
    this.oscillators[0][synced ? "syncFrequency" : "unsyncFrequency"]();
  }

  /** An oscillator's waveform cannot be scheduled. Live, a timer changes it; offline, new oscillators take over. */
  setType(type: ToneOscillatorType, time?: number): void {
    const { context, oscillators, taps } = this;
    const change = () => oscillators.slice(-taps.length).forEach((each) => each.disposed || (each.type = type));
    this.type = type;
    if (!time || (!context.isOffline && time <= context.currentTime)) {
      change();
    } else if (!context.isOffline) {
      const timer = context.createConstantSource();
      timer.offset.value = 0;
      timer.onended = change;
      connect(timer, taps[0].destination);
      timer.start();
      timer.stop(time);
    } else {
      for (const { volume } of oscillators) volume.cancelScheduledValues(time).setValueAtTime(-Infinity, time);
      for (const next of this.addOscillators({ volume: -Infinity })) {
        next.volume.setValueAtTime(0, time);
        for (const action of this.history) action(next);
      }
    }
  }

  dispose(): void {
    for (const oscillator of this.oscillators) oscillator.dispose();
  }

  /** The first that is ever made sets the rate of all. */
  private addOscillators(options: { frequency?: number; volume?: number }): Oscillator[] {
    const { context, oscillators, type } = this;
    return this.taps.map(({ destination, phase }) => {
      const oscillator = new Oscillator({ ...options, context, phase }).set({ type } as object).connect(destination);
      oscillators[0]?.frequency.connect(oscillator.frequency);
      oscillators.push(oscillator);
      return oscillator;
    });
  }
}
