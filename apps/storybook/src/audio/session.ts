import { preload, type PeakLimiter } from "buttertone";
import * as Tone from "tone";
import { createLimiter } from "./limiter.js";
import { nativeNodeOf } from "./native.js";
import { SAMPLE_RATE } from "./sample-rate.js";
import { smoothTo, GLIDE_SECONDS } from "./smooth.js";
import { steadyTransport } from "./steady-transport.js";

/** Puts a limiter before a context's speakers. */
export function limit(context: Tone.BaseContext): PeakLimiter {
  const limiter = createLimiter(context);
  context.destination.chain(limiter);
  return limiter;
}

/**
 * One audio context and all that a page builds in it, so that closing it frees everything. A silent
 * session is an offline context that is never rendered: it gives a stopped page its curves.
 */
export class Session {
  readonly context: Tone.Context;
  /** What the visitor hears. A silent session has none. */
  readonly output: AudioNode | undefined;
  /** What that has gone through, once the session has started. */
  limiter: PeakLimiter | undefined;
  /** Tone's context before this session. */
  private readonly outer = Tone.getContext();

  constructor(audible: boolean, sampleRate = SAMPLE_RATE) {
    if (!audible) {
      this.context = new Tone.OfflineContext(2, 1, sampleRate);
      return;
    }
    const context = (this.context = new Tone.Context({ sampleRate, lookAhead: 0.08 }));
    steadyTransport(context);
    this.output = nativeNodeOf(context.destination.output);
  }

  /** Must be called during a click. */
  async start(): Promise<void> {
    // A piano key starts a page as it goes down, but a finger allows sound only as it is lifted.
    const resume = () => void this.context.resume();
    addEventListener("pointerup", resume, { capture: true });
    try {
      await Promise.all([this.context.resume(), preload(this.context)]);
      this.limiter = limit(this.context);
    } finally {
      removeEventListener("pointerup", resume, { capture: true });
    }
  }

  /** Makes an audible session Tone's current context until it closes, for the callbacks of its patch. */
  lead(): void {
    if (!this.context.isOffline) Tone.setContext(this.context);
  }

  /** Runs `action` with this as Tone's current context. */
  run<T>(action: () => T): T {
    const outer = Tone.getContext();
    Tone.setContext(this.context);
    try {
      return action();
    } finally {
      Tone.setContext(outer);
    }
  }

  /** Fades out, and then calls `free` and closes the context. */
  close(free: () => void): void {
    const finish = () => {
      free();
      this.limiter?.dispose();
      this.context.dispose();
    };
    if (this.context.isOffline) return finish();
    if (Tone.getContext() === this.context) Tone.setContext(this.outer);
    smoothTo(this.context.destination.output.gain, 0);
    setTimeout(finish, 1000 * GLIDE_SECONDS);
  }
}
