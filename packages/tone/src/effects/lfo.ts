import { Oscillator, type BaseContext, type InputNode, type Signal, type ToneOscillatorType } from "tone";
import { flatTimeline, type Timeline } from "../options/timeline.js";
import { whenPlayed } from "../signal/audio-timer.js";

/** Where an LFO's wave goes, from -1 to 1, and at what phase in degrees. */
export interface Tap {
  destination: InputNode;
  phase: number;
}

/** A bare oscillator for each tap. Tone's LFO has a dozen more nodes. */
export class Lfo {
  readonly frequency: Signal<"frequency">;
  readonly waveform: Timeline<{ type: ToneOscillatorType }>;
  /** The newest are last. Older ones exist only in an offline render; see `setType`. */
  private readonly oscillators: Oscillator[] = [];
  private readonly history: ((oscillator: Oscillator) => void)[] = [];
  /** Whether it was asked to follow the Transport, and whether its oscillators' timelines are the Transport's yet. */
  private synced = false;
  private onTransport = false;
  /** The times at which its latest run starts and stops, on that timeline. */
  private started = -Infinity;
  private stopped = -Infinity;
  private autostarting = false;
  private readonly startIfRunning = () => {
    if (!this.context.isOffline && this.context.state !== "running") return;
    this.cancelAutostart();
    this.startAt(this.context.currentTime);
  };

  constructor(
    private readonly context: BaseContext,
    frequency: number,
    type: ToneOscillatorType,
    private readonly taps: Tap[],
  ) {
    this.addOscillators(type, { frequency });
    this.waveform = flatTimeline(this.oscillators[0], { type }, (waveform, time) => this.setType(waveform.type, time));
    this.frequency = this.oscillators[0].frequency;
  }

  /** Starts it on the audio clock, as soon as that runs. */
  autostart(): void {
    this.autostarting = true;
    this.context.on("statechange", this.startIfRunning);
    this.startIfRunning();
  }

  /** It may be started again while it runs, and a start takes the place of one that is not earlier. */
  start(asked: number): void {
    const time = this.prepareFor(asked);
    if (this.started < time && time < this.stopped) {
      // It runs at that time already, and only the stop to come is taken back.
      if (this.onTransport) return;
      this.stopped = Infinity;
      return this.command((wave) => wave.start(time));
    }
    if (time <= this.started) this.command((wave) => (this.onTransport ? wave.unsync().sync() : wave.stop(time)));
    this.startAt(time);
  }

  stop(asked: number): void {
    const time = this.prepareFor(asked);
    this.stopped = Math.min(this.stopped, time);
    this.command((wave) => wave.stop(time));
  }

  /** Ties its rate to the Transport at once. It runs on until the next start or stop, whose time is the Transport's. */
  sync(): void {
    if (!this.synced) this.oscillators[0].syncFrequency();
    this.synced = true;
  }

  /** As in Tone, this stops it. */
  unsync(): void {
    this.oscillators[0].unsyncFrequency();
    this.synced = false;
    this.rewind();
  }

  dispose(): void {
    this.cancelAutostart();
    for (const oscillator of this.oscillators) oscillator.dispose();
  }

  /** An oscillator's waveform cannot be scheduled. Live, a timer changes it; offline, new oscillators take over. */
  private setType(type: ToneOscillatorType, time: number): void {
    const { context, oscillators, taps } = this;
    const change = () => {
      const { type: due } = this.waveform.at(time);
      for (const each of oscillators.slice(0, taps.length)) if (!each.disposed && due !== "custom") each.type = due;
    };
    if (type === "custom") return;
    if (time === 0 || (!context.isOffline && time <= context.currentTime)) {
      change();
    } else if (!context.isOffline) {
      whenPlayed(context, time, change);
    } else {
      for (const { volume } of oscillators) volume.cancelScheduledValues(time).setValueAtTime(-Infinity, time);
      for (const next of this.addOscillators(type, { volume: -Infinity })) {
        next.volume.setValueAtTime(0, time);
        for (const action of this.history) action(next);
      }
    }
  }

  private command(action: (oscillator: Oscillator) => void): void {
    this.oscillators.forEach(action);
    if (this.context.isOffline) this.history.push(action);
  }

  private startAt(time: number): void {
    [this.started, this.stopped] = [time, Infinity];
    this.command((wave) => wave.start(time));
  }

  private cancelAutostart(): void {
    if (this.autostarting) this.context.off("statechange", this.startIfRunning);
    this.autostarting = false;
  }

  /** Stops the oscillators, and empties their timelines. */
  private rewind(): void {
    this.command((wave) => wave.unsync());
    this.onTransport = false;
    this.started = this.stopped = -Infinity;
  }

  /** Settles what came before a start or a stop, and returns the time at which that can act. */
  private prepareFor(asked: number): number {
    const { context } = this;
    const now = context.currentTime;
    if (this.autostarting && !this.synced && asked > context.now()) this.startAt(now);
    this.cancelAutostart();
    if (this.synced && !this.onTransport) {
      // `unsync` stops the newest wave from time 0, which in an offline render would undo what it has played.
      if (context.isOffline && this.started > -Infinity) this.command((wave) => wave.stop(now).start(now));
      if (this.started > -Infinity) this.rewind();
      this.command((wave) => wave.sync());
      this.onTransport = true;
    }
    return this.synced ? asked : Math.max(asked, now);
  }

  /** The first that is ever made sets the rate of all. */
  private addOscillators(asked: ToneOscillatorType, options: { frequency?: number; volume?: number }): Oscillator[] {
    const { context, oscillators } = this;
    const type = asked === "custom" ? "sine" : asked;
    return this.taps.map(({ destination, phase }) => {
      const oscillator = new Oscillator({ ...options, context, phase }).set({ type } as object).connect(destination);
      oscillators[0]?.frequency.connect(oscillator.frequency);
      oscillators.push(oscillator);
      return oscillator;
    });
  }
}
