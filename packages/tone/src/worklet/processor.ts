/** The worklet's entry point. The build bundles it, with core's engine, into one string. */
import { CONTROL_NAMES, type EngineControls } from "@buttertone/core/internal";
import {
  CAPACITIES,
  parameterName,
  processorName,
  type Command,
  type CourierSetup,
  type ProcessorSetup,
  type Report,
} from "./protocol.js";
import { Voice } from "./voice.js";

// The AudioWorkletGlobalScope, which TypeScript's DOM types leave out.
declare const sampleRate: number;
declare const currentFrame: number;
declare class AudioWorkletProcessor {
  readonly port: MessagePort;
}
type Register = (name: string, processor: new (options: never) => AudioWorkletProcessor) => void;
/** Filled in by the build. */
declare const WORKLET_BUILD: string;

const REPORTS_PER_SECOND = 60;
const NO_VALUES = new Float32Array(1);

const addresses = new Map<string, FilterProcessor>();

class FilterProcessor extends AudioWorkletProcessor {
  private readonly id: string;
  private readonly voices: Voice[];
  /** By voice, in the order of CONTROL_NAMES. */
  private readonly names: string[][];
  private readonly watched = new Set<number>();
  private readonly controls: EngineControls = {
    frequency: NO_VALUES,
    detune: NO_VALUES,
    Q: NO_VALUES,
    gain: NO_VALUES,
  };
  private readonly report: Report = { voice: 0, time: NaN, frequency: NaN, Q: NaN, gain: NaN };
  private framesToReport = 0;
  private alive = true;

  constructor({ processorOptions: { id, channels, recipes, commands } }: { processorOptions: ProcessorSetup }) {
    super();
    this.id = id;
    this.voices = recipes.map((recipe) => new Voice(recipe, channels, sampleRate));
    this.names = recipes.map((_, voice) => CONTROL_NAMES.map((control) => parameterName(control, voice)));
    addresses.set(id, this);
    for (const command of commands) this.obey(command);
    this.port.onmessage = ({ data }: MessageEvent<Command>) => this.obey(data);
  }

  obey(command: Command): void {
    if (command.kind === "change") {
      this.voices[command.voice].schedule(command.recipe, command.time);
    } else if (command.kind === "watch") {
      this.watched[command.watching ? "add" : "delete"](command.voice);
    } else {
      this.alive = false;
      addresses.delete(this.id);
      this.port.close();
    }
  }

  process(inputs: Float32Array[][], outputs: Float32Array[][], parameters: Record<string, Float32Array>): boolean {
    if (!this.alive) return false;
    const { voices, controls } = this;
    const frame = currentFrame;
    let frames = 0;
    for (let i = 0; i < voices.length; i++) {
      // Chromium gives no channels for an output that leads nowhere.
      if (outputs[i].length === 0) continue;
      const names = this.names[i];
      controls.frequency = parameters[names[0]];
      controls.detune = parameters[names[1]];
      controls.Q = parameters[names[2]];
      controls.gain = parameters[names[3]];
      voices[i].process(inputs[i], outputs[i], controls, frame);
      frames = outputs[i][0].length;
    }
    if (this.watched.size > 0 && frames > 0) this.sendReports(frames);
    return true;
  }

  private sendReports(frames: number): void {
    this.framesToReport -= frames;
    if (this.framesToReport > 0) return;
    this.framesToReport = Math.max(0, this.framesToReport + Math.round(sampleRate / REPORTS_PER_SECOND));
    const { report } = this;
    report.time = (currentFrame + frames - 1) / sampleRate;
    for (let voice = 0; voice < this.voices.length; voice++) {
      if (!this.watched.has(voice)) continue;
      const { cutoff, tuning } = this.voices[voice].engine;
      report.voice = voice;
      report.frequency = cutoff;
      report.Q = tuning.Q;
      report.gain = tuning.gain;
      this.port.postMessage(report);
    }
  }
}

/**
 * Carries one command in its options and ends. A port message races an offline render, but a
 * processor is always constructed before the next block.
 */
class Courier extends AudioWorkletProcessor {
  constructor({ processorOptions: { id, command } }: { processorOptions: CourierSetup }) {
    super();
    addresses.get(id)?.obey(command);
  }

  process(): boolean {
    return false;
  }
}

// Tone's context wrapper shadows this name with a version that allocates in every block, to hide input
// channels of length zero, which only browsers too old for the rest of this code ever gave.
const { registerProcessor } = globalThis as unknown as { registerProcessor: Register };
const courier = processorName(WORKLET_BUILD, "courier");
// A second copy of the package, or a hot reload, loads this code again; a name registers only once.
if (!(courier in globalThis)) {
  Object.defineProperty(globalThis, courier, { value: true });
  registerProcessor(courier, Courier);
  for (const capacity of CAPACITIES) {
    // Defaults are zero because a connected signal adds to them.
    const descriptors = Array.from({ length: capacity }, (_, voice) =>
      CONTROL_NAMES.map((control) => ({ name: parameterName(control, voice), defaultValue: 0 })),
    ).flat();
    registerProcessor(
      processorName(WORKLET_BUILD, capacity),
      class extends FilterProcessor {
        static readonly parameterDescriptors = descriptors;
      },
    );
  }
}
