import { isOverdue } from "@buttertone/core/notes";
import { KnownWaves } from "@buttertone/core/patch";
import type { SynthEvent } from "@buttertone/core/synth";
import type { DriveCommand, SynthCommand, SynthReport, SynthSetup } from "../protocol.js";
import type { Bridge } from "./bridge.js";
import { ControlRouter } from "./control-router.js";
import type { ControlSource } from "./diagram.js";
import { isOffline, nativeNodeOf, type Environment } from "./environment.js";
import { Inputs } from "./inputs.js";
import { createLink, type Link, type Owner } from "./link.js";
import { nodeOptions, type Scope } from "./scope.js";
import { createWires, type Wires } from "./wires.js";

/** One input is for taps to lead into, and a PolySynth has two controls. Any more go on taps. */
const OWN_INPUTS = 3;
/** A control's nodes are removed this long after it has ended. */
const LINGER_SECONDS = 0.5;

/**
 * Has a control take the place of the value at a path of the patch, from a time on. The function that it returns ends
 * that at a time, and calls `done` once the control's nodes are no longer needed.
 */
export type DrivePath = (
  path: string,
  source: ControlSource,
  from: number,
) => (until: number, done: () => void) => void;

/** A synth's processor, with the controls that lead into it. Those can be added before it has been made. */
export class SynthNode {
  private link: Link<SynthCommand> | undefined;
  private readonly wires: Wires;
  private readonly router: ControlRouter;
  /** By control, what the processor must be told of it. One that is free has nothing. */
  private readonly drives: (DriveCommand[] | undefined)[] = [];
  private readonly waves = new KnownWaves();
  private burst: SynthEvent[] | undefined;
  private watching = false;

  constructor(
    private readonly environment: Environment,
    private readonly bridge: Bridge,
    private readonly output: AudioNode,
    private readonly stereo: boolean,
  ) {
    this.wires = createWires(environment.native);
    this.router = new ControlRouter(environment.native);
  }

  get started(): boolean {
    return !!this.link;
  }

  /** Makes the processor, which plays `events` first. */
  start(scope: Scope, owner: Owner<SynthReport>, events: SynthEvent[]): void {
    const { bridge, output, router, stereo, watching, wires } = this;
    const ofControls = this.drives.flatMap((commands = [], control): SynthCommand[] => [
      ...commands,
      { kind: "hold", control, value: router.values[control] },
      { kind: "route", control, slot: router.slots[control] },
    ]);
    const commands = [...ofControls, { kind: "watch", watching }, ...events.map((event) => this.packed(event))];
    const ports = { ...nodeOptions(1, OWN_INPUTS, 1), outputChannelCount: [stereo ? 2 : 1] };
    const processorOptions = { ...({ stereo } satisfies SynthSetup), commands };
    const link = (this.link = createLink(scope, "synth", { ...ports, processorOptions }, owner, bridge.remove));
    const inputs = new Inputs(scope, link, wires, OWN_INPUTS, 1);
    router.attach({ send: link.send, plug: (own, node, slot) => inputs.connect(own, bridge.enter(node), 1 + slot) });
    bridge.leave(output);
    wires.connect(link.output(0)[0], nativeNodeOf(output));
  }

  /** Overdue notes come in a burst, which is sent as one so that none sounds before a later one has taken its place. */
  send(given: SynthEvent): void {
    const event = this.packed(given);
    if (this.burst) return void this.burst.push(event);
    if (event.kind !== "attack" || !isOverdue(event) || isOffline(this.environment)) return this.link?.send(event);
    const events: SynthEvent[] = (this.burst = [event]);
    queueMicrotask(() => {
      this.burst = undefined;
      this.link?.send({ kind: "burst", events });
    });
  }

  watch(watching: boolean): void {
    this.watching = watching;
    this.link?.send({ kind: "watch", watching });
  }

  readonly drive: DrivePath = (path, source, from) => {
    const { drives, environment, router } = this;
    const control = drives.includes(undefined) ? drives.indexOf(undefined) : drives.length;
    const commands: DriveCommand[] = (drives[control] = []);
    const tell = (command: DriveCommand) => {
      commands.push(command);
      this.link?.send(command);
    };
    tell({ kind: "drive", control, path, time: from });
    router.add(control, source);
    return (until, done) => {
      tell({ kind: "drive", control, time: until });
      // An offline render has not played it yet.
      if (isOffline(environment)) return;
      const remove = () => {
        tell({ kind: "drive", control, time: 0 });
        router.remove(control);
        if (this.link) drives[control] = undefined;
        done();
      };
      setTimeout(remove, 1000 * (until - environment.native.currentTime + LINGER_SECONDS));
    };
  };

  dispose(): void {
    this.wires.remove();
    this.router.dispose();
    this.link?.dispose();
    this.link = undefined;
  }

  private packed(event: SynthEvent): SynthEvent {
    return event.kind === "set" && event.program ? { ...event, program: this.waves.leaveOut(event.program) } : event;
  }
}
