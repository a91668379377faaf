import type { NoteEvent } from "buttertone/rx";
import { fromBins, type Curve } from "../audio/curves.js";
import type { Recording } from "../audio/recording.js";
import { Session } from "../audio/session.js";
import { initialValues, type Values } from "./controls.js";
import type { Instrument, Rebuilding, Rig } from "./instrument.js";

/** Keeps an instrument's settings, and its rig in a silent session or an audible one. */
export class Player {
  values: Values;
  sound: AudioBuffer | undefined;
  private build: Instrument["build"];
  private session: Session | undefined;
  private rig: Rig | undefined;
  /** The audible session, from the click on. */
  private wanted: Session | undefined;
  private starting: Promise<void> | undefined;
  private recording: Recording | undefined;
  private readonly bins = new Float32Array(4096);

  constructor(
    private readonly instrument: Instrument,
    values: Values,
    private readonly redraw: () => void,
  ) {
    this.values = { ...initialValues(instrument.controls), ...instrument.state, ...values };
    this.build = instrument.build;
  }

  get playing(): boolean {
    return this.wanted !== undefined;
  }

  /** Must be called during a click. */
  play(): Promise<void> {
    return (this.starting = this.start(this.build, {}));
  }

  /** Makes the nodes in another way. If that throws, nothing changes. */
  async rebuild(build: Instrument["build"], { start, afresh }: Rebuilding): Promise<void> {
    const changes = afresh ? initialValues(this.instrument.controls) : {};
    if (start || this.playing) await (this.starting = this.start(build, changes));
    else this.moveTo(new Session(false), build, { ...this.values, ...changes });
  }

  /** Leaves a silent rig, for the curves. */
  stop(): void {
    this.close();
    this.moveTo(new Session(false), this.build, this.values);
  }

  /** Feeds a recording from now, or from the next start, until the page stops. */
  async record(recording: Recording): Promise<void> {
    await this.starting?.catch(() => undefined);
    this.recording = recording;
    const { session } = this;
    if (!session?.analyser) return;
    await recording.prepare(session.context);
    if (this.session === session) recording.follow(session.context);
  }

  close(): void {
    this.recording?.stop();
    this.recording = undefined;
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

  /** A note starts a page that is stopped. */
  async note(event: NoteEvent): Promise<void> {
    await (this.playing || !event.on ? this.starting?.catch(() => undefined) : this.play());
    if (this.playing) this.session?.run(() => this.rig?.play?.(event));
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

  traces(): Record<string, number[][]> | undefined {
    return this.rig?.traces?.();
  }

  /** The level of the output in dBFS, while there is any. */
  spectrum(): number[] | undefined {
    const analyser = this.session?.analyser;
    analyser?.getFloatFrequencyData(this.bins);
    // The analyser's window reads a full-scale sine as -13.6 dB.
    return analyser && fromBins(this.bins).map((level) => level + 13.6);
  }

  private async start(build: Instrument["build"], changes: Values): Promise<void> {
    if (this.wanted !== this.session) this.wanted?.close(() => undefined);
    const session = (this.wanted = new Session(true));
    try {
      const { recording } = this;
      await Promise.all([session.start(), recording?.prepare(session.context)]);
      if (this.wanted !== session) return;
      this.moveTo(session, build, { ...this.values, ...changes });
      recording?.follow(session.context);
    } catch (error) {
      if (this.wanted !== session) return;
      session.close(() => undefined);
      this.wanted = this.session?.analyser && this.session;
      throw error;
    }
  }

  /** The old rig is left only once the new one stands. */
  private moveTo(session: Session, build: Instrument["build"], values: Values): void {
    const rig = session.run(() => build(values, this.redraw));
    this.leave();
    Object.assign(this, { session, rig, build, values });
    session.lead();
    if (this.sound) this.load(this.sound);
  }

  private leave(): void {
    const { session, rig } = this;
    session?.close(() => rig?.dispose());
    this.session = this.rig = undefined;
  }
}
