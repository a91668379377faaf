import type { NoteEvent } from "buttertone/rx";
import type { Curve } from "buttertone/ui";
import { holds, settle, type Values } from "../controls/controls.js";
import type { Rig, Run } from "../stage/instrument.js";
import type { Fault, FaultListeners } from "./frame/faults.js";
import { optionValue, readKnobs, TRANSPORT, writeKnobs } from "./knobs.js";
import type { PatchFrame, PatchRuntime } from "./patch-frame.js";
import type { PatchPage } from "./patch-page.js";

/** `fail` hears only a fault that comes after the start. */
export interface RunListeners extends FaultListeners {
  /** Hears of the sliders' values that the patch's own controls have changed. */
  adjust?(changes: Values): void;
  /** Is called when there are new curves to draw. */
  redraw(): void;
}

/** An error in a patch. */
export class PatchError extends Error {
  constructor(readonly fault: Fault) {
    super(fault.line ? `Line ${fault.line}: ${fault.message}` : fault.message);
  }
}

/** An edited patch may no longer have the parts that its page knows by name. */
function unlessGone<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

/** One run of a patch, in a frame of its own. */
export class PatchRun implements Run, Rig {
  readonly rig = this;
  output: AudioNode | undefined;
  limiter: Run["limiter"];
  runtime: PatchRuntime | undefined;
  private variables: Record<string, unknown> = {};
  private lines: Curve[] = [];
  private keys: ((event: NoteEvent) => void) | undefined;
  private closed = false;

  /** @param code - It is kept up to date with the sliders. */
  constructor(
    private readonly page: PatchPage,
    private readonly frame: PatchFrame,
    public code: string,
    private readonly listeners: RunListeners,
  ) {}

  /**
   * @param silentSeconds - Runs it in an offline context of this length.
   * @throws A PatchError if it fails before it has started.
   */
  async start(silentSeconds?: number): Promise<this> {
    const runtime = (this.runtime = await this.frame.open());
    const early: Fault[] = [];
    let fail = (fault: Fault): unknown => early.push(fault);
    if (!silentSeconds) this.frame.show();
    const { print } = this.listeners;
    const warn = (fault: Fault) => this.closed || this.listeners.warn?.(fault);
    const finish = (variables: Record<string, unknown>) => this.adopt(variables, runtime);
    await runtime.run(this.code, { fail: (fault) => fail(fault), warn, print, finish }, silentSeconds);
    fail = (fault) => this.closed || this.listeners.fail(fault);
    if (early.length > 0) {
      this.close();
      throw new PatchError(early[0]);
    }
    if (!silentSeconds) this.output = runtime.output;
    this.limiter = runtime.limiter;
    return this;
  }

  curves(): Curve[] {
    return this.lines;
  }

  play(event: NoteEvent): void {
    this.keys?.(event);
  }

  /** A number that is typed may be out of its slider's range, or refused. It then waits for the next Run. */
  set(changes: Values): void {
    const { runtime, page } = this;
    const present = readKnobs(page.knobs, this.code);
    for (const knob of page.knobs) {
      const value = changes[knob.name];
      if (!runtime || !(knob.name in present) || present[knob.name] === value || !holds(knob, value)) continue;
      const targets = knob.targets.map((name) =>
        name === TRANSPORT ? runtime.Tone.getTransport() : this.variables[name],
      );
      unlessGone(() => {
        runtime.turn(targets, knob.option, optionValue(knob, value));
        this.code = writeKnobs([knob], this.code, changes);
      });
    }
  }

  close(): void {
    this.closed = true;
    this.frame.close();
  }

  private adopt(variables: Record<string, unknown>, runtime: PatchRuntime): void {
    const { curves, keys, hasOwnControls } = this.page;
    const drawable = (lines: Curve[]) => lines.filter(({ node }) => unlessGone(() => node?.getFrequencyResponse(1)));
    const named = Object.entries(variables).map(([label, value]) => ({
      label,
      node: unlessGone(() => runtime.responseOf(value)),
    }));
    const known = drawable(unlessGone(() => curves?.(variables, runtime.Tone)) ?? []);
    this.variables = variables;
    this.lines = known.length > 0 ? known : drawable(named);
    if (hasOwnControls) this.follow(runtime);
    this.keys = unlessGone(() => keys && runtime.keysFor(keys(variables)));
    this.listeners.redraw();
  }

  /** Only what an event changes is followed, and not what the patch does by itself. */
  private follow(runtime: PatchRuntime): void {
    const { knobs } = this.page;
    const read = () => knobs.map(({ targets, option }) => runtime.aimOf(this.variables[targets[0]], option) ?? NaN);
    runtime.aroundInput(() => {
      const before = read();
      return () => {
        const moved = read().flatMap((value, i) =>
          Object.is(value, before[i]) || Number.isNaN(value) ? [] : [[knobs[i].name, settle(knobs[i], value)]],
        );
        if (moved.length === 0 || this.closed) return;
        const changes = Object.fromEntries(moved) as Values;
        this.code = writeKnobs(knobs, this.code, changes);
        this.listeners.adjust?.(changes);
      };
    });
  }
}
