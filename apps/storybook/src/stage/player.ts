import type { NoteEvent } from "buttertone/rx";
import type { Recording } from "../audio/recording.js";
import { OWN_SOUND } from "../audio/source.js";
import { differences, inEffect, initialValues, type Values } from "../controls/controls.js";
import type { Instrument, Run } from "./instrument.js";

/** Keeps an instrument's settings, and a run of it that is audible or silent. */
export class Player {
  /** As they were asked for, so that a slider gets its value back when a limit is lifted. */
  values: Values;
  sound: AudioBuffer | undefined;
  run: Run | undefined;
  /** True from the click on, while an audible run is still starting too. */
  playing = false;
  /** Counts the starts and stops, so that a run can tell that it is no longer wanted. */
  private turn = 0;
  private starting: Promise<void> | undefined;
  private recording: Recording | undefined;

  constructor(
    private readonly instrument: Instrument,
    values: Values,
    private readonly page: Element,
  ) {
    this.values = { ...initialValues(instrument.controls), ...instrument.state, ...values };
  }

  /** The values as the page shows them. The visitor's own sound is not kept with their work, so it is only here. */
  get shown(): Values {
    return this.sound && "source" in this.values ? { ...this.values, source: OWN_SOUND } : this.values;
  }

  /** Must be called during a click, unless it plays already. If it rejects, the last run goes on. */
  play(instead: Values = {}): Promise<void> {
    this.playing = true;
    return (this.starting = this.start(true, instead));
  }

  /** Leaves a silent run, for the curves. */
  stop(): Promise<void> {
    this.close();
    return this.start(false, {});
  }

  close(): void {
    this.turn++;
    this.playing = false;
    this.recording?.stop();
    this.run?.close();
    this.recording = this.run = undefined;
  }

  /** Feeds a recording until the page stops. It starts a page that is stopped. */
  async record(recording: Recording): Promise<void> {
    this.recording = recording;
    const { output } = this.run ?? {};
    await (output ? recording.follow(output) : this.sounding());
  }

  /** A note starts a page that is stopped. */
  async note(event: NoteEvent): Promise<void> {
    if (event.on || this.playing) await this.sounding();
    if (this.playing) this.run?.rig.play?.(event);
  }

  set(given: Values): void {
    const asked = differences(given, this.shown);
    if (Object.keys(asked).length === 0) return;
    const changes = { ...asked, ...this.instrument.reconcile?.(this.values, asked) };
    const values = { ...this.values, ...changes };
    const [before, after] = [this.values, values].map((each) => inEffect(this.instrument.controls, each));
    const told = Object.entries(after).filter(([name, value]) => name in changes || value !== before[name]);
    this.run?.rig.set(Object.fromEntries(told));
    this.values = values;
    if ("source" in changes) this.sound = undefined;
  }

  /** Changes to other work. The visitor's own sound is no part of any work, and plays on. */
  open(work: Values): void {
    const { sound } = this;
    this.set(differences(work, this.values));
    if (sound && !this.sound) this.load(sound);
  }

  load(sound: AudioBuffer): void {
    this.sound = sound;
    this.run?.rig.load?.(sound);
  }

  /** Notes wait in the order in which they came. Only the one that started the page hears of a failure. */
  private async sounding(): Promise<void> {
    const starts = !this.playing;
    await (starts ? this.play() : this.starting)?.catch((error: unknown) => {
      if (starts) throw error;
    });
  }

  /** The last run is closed only once the new one stands. */
  private async start(audible: boolean, instead: Values): Promise<void> {
    const { controls } = this.instrument;
    const [turn, values] = [++this.turn, inEffect(controls, this.values)];
    let run: Run;
    try {
      run = await this.instrument.launch({ ...values, ...instead }, { audible, page: this.page });
    } catch (error) {
      if (turn !== this.turn) return;
      this.playing = this.run?.output !== undefined;
      if (!this.playing) this.recording?.stop();
      throw error;
    }
    if (turn !== this.turn) return run.close();
    this.run?.close();
    this.run = run;
    const meanwhile = differences(inEffect(controls, this.values), values);
    if (Object.keys(meanwhile).length > 0) run.rig.set(meanwhile);
    if (this.sound) this.load(this.sound);
    if (run.output) await this.recording?.follow(run.output);
  }
}
