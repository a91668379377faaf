import { CONTROL_NAMES, type ControlName } from "@buttertone/core/internal";
import type { BaseContext } from "tone";
import type { Lane } from "../controls/lane.js";
import { WORKLET_BUILD } from "../generated/worklet.js";
import { isLoaded, load } from "./loader.js";
import {
  CAPACITIES,
  parameterName,
  processorName,
  type Command,
  type CourierSetup,
  type FilterReading,
  type ProcessorSetup,
  type Recipe,
  type Report,
} from "./protocol.js";

/** A voice's side of its connections to the worklet. */
export interface Jack {
  input: AudioNode;
  output: AudioNode;
  lanes: Record<ControlName, Lane>;
  recipe: Recipe;
}

/** A voice's hold on its place in a worklet. */
export interface Seat {
  readonly ready: Promise<void>;
  change(recipe: Recipe, time: number): void;
  /** Returns the function that stops it. */
  watch(listener: (reading: FilterReading) => void): () => void;
  leave(): void;
}

interface Occupant extends Jack {
  listeners: Set<(reading: FilterReading) => void>;
  left: boolean;
}

/**
 * One AudioWorkletNode that runs `size` voices. The node is made once every seat is taken and the
 * module has loaded; until then, commands wait and travel in its options.
 */
export class Host {
  readonly ready: Promise<void>;
  private readonly id = Math.random().toString(36);
  private readonly occupants: Occupant[] = [];
  private backlog: Command[] | undefined = [];
  private node: AudioWorkletNode | undefined;

  constructor(
    private readonly context: BaseContext,
    private readonly channels: number,
    private readonly size: number,
  ) {
    this.ready = isLoaded(context)
      ? Promise.resolve()
      : load(context).then(
          () => this.launch(),
          (error: unknown) => this.fail(error),
        );
  }

  seat(jack: Jack): Seat {
    const occupant: Occupant = { ...jack, listeners: new Set(), left: false };
    const voice = this.occupants.push(occupant) - 1;
    if (isLoaded(this.context)) this.launch();
    return {
      ready: this.ready,
      change: (recipe, time) => this.send({ kind: "change", voice, time, recipe }),
      watch: (listener) => {
        const { listeners } = occupant;
        if (listeners.add(listener).size === 1) this.send({ kind: "watch", voice, watching: true });
        return () => {
          if (listeners.delete(listener) && listeners.size === 0) this.send({ kind: "watch", voice, watching: false });
        };
      },
      leave: () => this.leave(occupant),
    };
  }

  private get empty(): boolean {
    return this.occupants.every(({ left }) => left);
  }

  private launch(): void {
    const { context, channels, size, occupants, backlog } = this;
    if (!backlog || occupants.length < size || this.empty) return;
    const setup: ProcessorSetup = {
      id: this.id,
      channels,
      recipes: occupants.map(({ recipe }) => recipe),
      commands: backlog,
    };
    const controls = occupants.flatMap(({ lanes }, voice) =>
      CONTROL_NAMES.map((control) => ({ name: parameterName(control, voice), lane: lanes[control] })),
    );
    const capacity = Math.min(...CAPACITIES.filter((voices) => voices >= size));
    const node = context.createAudioWorkletNode(processorName(WORKLET_BUILD, capacity), {
      numberOfInputs: size,
      numberOfOutputs: size,
      outputChannelCount: occupants.map(() => channels),
      channelCount: channels,
      channelCountMode: "explicit",
      // A live processor may run before the lanes are attached, and would then glide up from zero.
      parameterData: Object.fromEntries(controls.map(({ name, lane }) => [name, lane.initial])),
      processorOptions: setup,
    });
    this.node = node;
    this.backlog = undefined;
    node.port.onmessage = ({ data: { voice, ...reading } }: MessageEvent<Report>) =>
      occupants[voice].listeners.forEach((listener) => listener(reading));

    for (const { name, lane } of controls) lane.attach(node.parameters.get(name) as AudioParam);
    occupants.forEach(({ input, output, left }, voice) => {
      if (left) return;
      input.connect(node, 0, voice);
      node.connect(output, voice);
    });
  }

  private fail(error: unknown): void {
    this.backlog = undefined;
    this.occupants.forEach(closeLanes);
    if (!this.empty) throw error;
  }

  private send(command: Command): void {
    if (!this.node) {
      this.backlog?.push(command);
    } else if ("startRendering" in this.context.rawContext) {
      const setup: CourierSetup = { id: this.id, command };
      const options = { numberOfOutputs: 0, processorOptions: setup };
      this.context.createAudioWorkletNode(processorName(WORKLET_BUILD, "courier"), options);
    } else {
      this.node.port.postMessage(command);
    }
  }

  private leave(occupant: Occupant): void {
    occupant.left = true;
    closeLanes(occupant);
    if (!this.empty || !this.node) return;
    // Disconnecting does not end a processor; it has to be told to return false.
    this.send({ kind: "dispose" });
    this.node.disconnect();
    this.node.port.onmessage = null;
    this.node = undefined;
  }
}

function closeLanes({ lanes }: Jack): void {
  for (const control of CONTROL_NAMES) lanes[control].close();
}
