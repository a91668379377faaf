import { List } from "../platform/list";
import { LANES } from "../platform/vector";
import { create } from "./factory";
import { Module, Step } from "./module";
import { Voice } from "./voice";
import { VoiceSignal } from "./voice-signal";

/** The voices in the lanes of one vector, and their module for each step of a program. */
export class Group {
  readonly voices: List<Voice> = List.of<Voice>(LANES);
  readonly modules: List<Module>;
  /** Whether the outputs of the passive steps stood still in the last block, and so are still right. */
  settled: bool = false;

  /** @param passiveSteps - How many of the first steps are passive, as patch/program.ts has it. */
  constructor(
    steps: List<Step>,
    private readonly passiveSteps: i32,
    private readonly signals: List<VoiceSignal>,
    idle: Voice,
  ) {
    const modules = List.of<Module>(steps.length);
    for (let i = 0; i < steps.length; i++) {
      const step = steps[i];
      step.useSignals(signals);
      modules[i] = create(step.kind, step);
      if (!step.first) step.first = modules[i];
    }
    this.modules = modules;
    for (let lane = 0; lane < LANES; lane++) this.voices[lane] = idle;
  }

  /**
   * Adds a block to the mix.
   *
   * @param watched - The lane whose last value of each step goes into `readings`, or -1.
   */
  render(controlsMoved: bool, frames: i32, flushes: bool, watched: i32, readings: List<f64>): void {
    const voices = this.voices;
    const modules = this.modules;
    let skips = this.settled && !controlsMoved && watched < 0;
    for (let lane = 0; lane < LANES; lane++) {
      if (voices[lane].changed) skips = false;
      voices[lane].stringLevel = -1;
    }
    this.settled = true;
    for (let i = skips ? this.passiveSteps : 0; i < modules.length; i++) {
      const module = modules[i];
      module.process(voices, frames);
      if (i >= this.passiveSteps) {
        if (flushes) module.flushDenormals();
      } else if (this.outputOf(module).moves) {
        this.settled = false;
      }
      // The last step has no output.
      if (watched >= 0 && i < modules.length - 1) readings[i] = this.outputOf(module).inLane(watched, frames - 1);
    }
    for (let lane = 0; lane < LANES; lane++) {
      const voice = voices[lane];
      voice.struck = voice.changed = false;
      if (voice.fade.step != 0) voice.fade.advance(frames);
    }
  }

  @inline private outputOf(module: Module): VoiceSignal {
    return this.signals[module.step.numbers[module.step.inputCount]];
  }
}
