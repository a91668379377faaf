import { fromBins, type Curve } from "../audio/curves.js";
import { Session } from "../audio/session.js";
import { initialValues, type Values } from "./controls.js";
import type { Instrument, Rig } from "./instrument.js";

/** Keeps an instrument's settings, and its rig in a silent session or an audible one. */
export class Player {
  values: Values;
  private sound: AudioBuffer | undefined;
  private session: Session | undefined;
  private rig: Rig | undefined;
  /** The audible session, from the click on. */
  private wanted: Session | undefined;
  private readonly bins = new Float32Array(4096);

  constructor(
    private readonly instrument: Instrument,
    values: Values,
  ) {
    this.values = { ...initialValues(instrument.controls), ...values };
  }

  get playing(): boolean {
    return this.wanted !== undefined;
  }

  /** Must be called during a click. */
  async play(): Promise<void> {
    const session = (this.wanted = new Session(true));
    try {
      await session.start();
      if (this.wanted === session) this.moveTo(session);
    } catch (error) {
      if (this.wanted !== session) return;
      this.stop();
      throw error;
    }
  }

  /** Leaves a silent rig, for the curves. */
  stop(): void {
    this.close();
    this.moveTo(new Session(false));
  }

  close(): void {
    if (this.wanted !== this.session) this.wanted?.close(() => undefined);
    this.wanted = undefined;
    this.leave();
  }

  set(given: Values): void {
    const changes = Object.fromEntries(Object.entries(given).filter(([name, value]) => value !== this.values[name]));
    if (Object.keys(changes).length === 0) return;
    this.session?.run(() => this.rig?.set(changes));
    this.values = { ...this.values, ...changes };
    if ("source" in changes) this.sound = undefined;
  }

  load(sound: AudioBuffer): void {
    this.sound = sound;
    this.session?.run(() => this.rig?.load?.(sound));
  }

  get loaded(): boolean {
    return this.sound !== undefined;
  }

  curves(): Curve[] {
    return this.rig?.curves() ?? [];
  }

  /** The level of the output in dBFS, while there is any. */
  spectrum(): number[] | undefined {
    const analyser = this.session?.analyser;
    analyser?.getFloatFrequencyData(this.bins);
    // The analyser's window reads a full-scale sine as -13.6 dB.
    return analyser && fromBins(this.bins).map((level) => level + 13.6);
  }

  private moveTo(session: Session): void {
    this.leave();
    this.session = session;
    this.rig = session.run(() => this.instrument.build(this.values));
    if (this.sound) this.load(this.sound);
  }

  private leave(): void {
    const { session, rig } = this;
    session?.close(() => rig?.dispose());
    this.session = this.rig = undefined;
  }
}
