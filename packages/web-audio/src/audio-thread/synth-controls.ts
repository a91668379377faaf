import { frameAt, type Drive } from "@buttertone/core/synth";
import type { ControlCommand, DriveCommand } from "../protocol.js";

/** A control that drives one of a patch's values, between two frames. */
class SynthControl {
  readonly held = new Float32Array(1);
  slot = -1;

  constructor(
    readonly drive: Drive,
    public from: number,
    public until: number,
  ) {}
}

/** The controls of a synth. Input 0 is for its taps to lead into, and each later one is a slot. */
export class SynthControls {
  private readonly controls: SynthControl[] = [];

  constructor(private readonly driveOf: (path: string) => Drive) {}

  obey(command: ControlCommand | DriveCommand): void {
    const control = this.controls[command.control];
    if (command.kind === "hold") control.held[0] = command.value;
    else if (command.kind === "route") control.slot = command.slot;
    else if (command.path === undefined) control.until = frameAt(command.time, sampleRate);
    else {
      if (control) control.drive.samples = undefined;
      this.controls[command.control] = new SynthControl(
        this.driveOf(command.path),
        frameAt(command.time, sampleRate),
        Infinity,
      );
    }
  }

  /** Feeds the drives from a frame on, and returns the next frame at which one starts or ends. */
  feed(inputs: Float32Array[][], frame: number): number {
    const { controls } = this;
    let next = Infinity;
    // One path may have a control that has ended, and another that has not.
    for (let i = 0; i < controls.length; i++) controls[i].drive.samples = undefined;
    for (let i = 0; i < controls.length; i++) {
      const { drive, from, until, slot, held } = controls[i];
      if (frame >= until) continue;
      next = Math.min(next, frame < from ? from : until);
      const input = slot < 0 ? undefined : inputs[1 + slot];
      if (frame >= from) drive.samples = input && input.length > 0 ? input[0] : held;
    }
    return next;
  }
}
