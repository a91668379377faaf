import { ENDED, processorName, type Addressed, type Dispose, type ProcessorKind } from "../protocol.js";

// Processors are made by the browser, so a delivery can find its addressee only through their common scope.
const addresses = new Map<string, AddressedProcessor<never>>();

export const processorAt = (id: string): unknown => addresses.get(id);

/** A processor that takes commands, by message or by delivery, until it is disposed of. */
export abstract class AddressedProcessor<Command extends { kind: string }> extends AudioWorkletProcessor {
  protected alive = true;
  private id = "";

  get running(): boolean {
    return this.alive;
  }

  protected abstract obey(command: Command): void;
  /** Whether it would stay silent if it got no more sound and no more commands. */
  protected abstract isIdle(): boolean;
  /** Gives back what it has in its kernel, and lets go of the kernel. */
  protected abstract free(): void;

  /** To be called last in a constructor. */
  protected listen({ id, commands }: Addressed<Command>): void {
    this.id = id;
    addresses.set(id, this);
    this.port.onmessage = ({ data }) => this.receive(data);
    this.receive(commands);
  }

  receive(commands: (Command | Dispose)[]): void {
    for (const command of commands) {
      if (!this.alive) return;
      if (command.kind !== "dispose") this.obey(command as Command);
      else if (!(command as Dispose).ifIdle || this.isIdle()) this.end();
    }
  }

  private end(): void {
    this.alive = false;
    this.free();
    addresses.delete(this.id);
    this.port.postMessage(ENDED);
    this.port.close();
  }
}

/**
 * Carries commands in its options and ends. A port message races an offline render, but a processor
 * is always constructed before the next block.
 */
class Delivery extends AudioWorkletProcessor {
  constructor({ processorOptions: { id, commands } }: ProcessorOptions<Addressed<never>>) {
    super();
    addresses.get(id)?.receive(commands);
  }

  process(): boolean {
    return false;
  }
}

export function register(processors: Partial<Record<ProcessorKind, ProcessorClass>>): void {
  for (const build of WORKLET_BUILDS) {
    for (const [kind, processor] of Object.entries({ delivery: Delivery, ...processors })) {
      try {
        registerProcessor(processorName(build, kind as ProcessorKind), processor);
      } catch {
        // A name registers only once. Another module, a second copy of the package or a hot reload has given it the same code.
      }
    }
  }
}
