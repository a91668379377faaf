import type { BaseContext, Unit } from "tone";

const HALTS = ["stop", "pause", "loopEnd"] as const;

/** A synth's tie to the Transport, from `sync` to `unsync`. */
export class TransportSync {
  private readonly ids: number[] = [];

  constructor(
    private readonly transport: BaseContext["transport"],
    private readonly onHalt: (time: number) => void,
  ) {
    for (const event of HALTS) transport.on(event, onHalt);
  }

  /** `action` gets the audio time, whenever the Transport passes `time`. */
  schedule(time: Unit.Time | undefined, action: (time: number) => void): void {
    this.ids.push(this.transport.schedule(action, time as Unit.TransportTime));
  }

  dispose(): void {
    for (const id of this.ids) this.transport.clear(id);
    for (const event of HALTS) this.transport.off(event, this.onHalt);
  }
}
