import type { Parameter } from "@buttertone/core/patch";
import type { DrivePath } from "@buttertone/web-audio/main-thread";
import type { BaseContext } from "tone";
import type { Timeline } from "../../options/timeline.js";
import { present } from "../../signal/environment.js";
import type { PatchChange, PatchState } from "../patches/patch-state.js";
import { optionAt, type PatchEdit } from "../patches/written-patch.js";
import { PatchSignal } from "./patch-signal.js";

/** The Signals of a patch. Each is made when it is first asked for, and until then its value is a number in the patch. */
export class PatchSignals {
  private readonly made = new Map<string, { signal: PatchSignal; stop: ReturnType<DrivePath> }>();
  /** Those whose module or cable went with a `load`. They drive nothing, and so cost nothing, until it comes back. */
  private readonly waiting = new Map<PatchSignal, string>();
  private disposed = false;

  constructor(
    private readonly context: BaseContext,
    private readonly timeline: Timeline<PatchState, PatchChange>,
    private readonly drive: DrivePath,
  ) {}

  /** Those of the Signals that have been made. */
  get paths(): string[] {
    return [...this.made.keys()];
  }

  /** The Signal at a path, if it has been made. */
  peek(path: string): PatchSignal | undefined {
    return this.made.get(path)?.signal;
  }

  /** Undefined if the patch has no parameter there. */
  get(path: string): PatchSignal | undefined {
    return this.peek(path) ?? this.make(path);
  }

  /** Gives the Signals the values that an edit has for them. */
  write(edit: PatchEdit, time: number): void {
    for (const [path, { signal }] of this.made) {
      const option = optionAt(edit, path);
      if (option?.declared === signal._$declared) signal._$write(option.value, time);
    }
  }

  followTempo(time: number): void {
    for (const { signal } of this.made.values()) signal._$followTempo(time);
  }

  /**
   * Takes in the modules and cables that have come and gone by a time.
   *
   * @param keepsGone - Whether the Signals of those that have gone are to wait for them. If not, they are disposed of.
   */
  follow(time: number, keepsGone: boolean): void {
    const { written } = this.timeline.at(time);
    for (const [path, { signal, stop }] of this.made) {
      if (optionAt(written, path)?.declared === signal._$declared) continue;
      this.made.delete(path);
      stop(time, keepsGone ? () => undefined : signal.input.linger());
      if (keepsGone) this.waiting.set(signal, path);
      else signal.dispose();
    }
    for (const [signal, path] of this.waiting)
      if (optionAt(written, path)?.declared === signal._$declared) this.get(path);
  }

  dispose(): void {
    this.disposed = true;
    for (const { signal } of this.made.values()) signal.dispose();
    for (const signal of this.waiting.keys()) signal.dispose();
  }

  private takeWaiting(path: string, declared: Parameter): PatchSignal | undefined {
    for (const [signal, itsPath] of this.waiting) {
      if (itsPath !== path || signal._$declared !== declared) continue;
      this.waiting.delete(signal);
      return signal;
    }
    return undefined;
  }

  /** It starts out with the changes that have been scheduled for its path. */
  private make(path: string): PatchSignal | undefined {
    const { context, timeline } = this;
    const declared = optionAt(timeline.current.written, path)?.declared;
    if (declared?.is !== "parameter") return undefined;
    const now = present(context, true);
    const steps = timeline
      .since(present(context, false))
      .map(({ time, state }) => ({ time, state, ...optionAt(state.written, path) }));
    // An earlier module of the same name is none of its business.
    const start = steps.map((step) => step.time <= now && step.declared !== declared).lastIndexOf(true) + 1;
    const own = steps.slice(start).filter((step) => step.declared === declared);
    const waiting = this.takeWaiting(path, declared);
    const signal = waiting ?? new PatchSignal(context, path, declared, own[0].value);
    for (const { value, time } of own.slice(waiting ? 0 : 1)) signal._$write(value, time);
    if (this.disposed) return signal.dispose();
    this.made.set(path, { signal, stop: this.drive(path, signal.input, own[0].time) });
    if (steps.some(({ state }) => path in state.program.defaultMatters)) timeline.add({ edit: {} }, now);
    return signal;
  }
}
