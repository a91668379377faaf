import { List } from "../platform/list";
import { LANES } from "../platform/vector";
import { create } from "./factory";
import { Module, Step } from "./module";
import { Voice } from "./voice";

/** The voices in the lanes of one vector, and their module for each step of a program. */
export class Group {
  readonly voices: List<Voice> = List.of<Voice>(LANES);
  readonly modules: List<Module>;

  constructor(steps: List<Step>, idle: Voice) {
    const modules = List.of<Module>(steps.length);
    for (let i = 0; i < steps.length; i++) {
      const step = steps[i];
      step.rewindSignals();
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
  render(frames: i32, flushes: bool, watched: i32, readings: List<f64>): void {
    const voices = this.voices;
    const modules = this.modules;
    for (let lane = 0; lane < LANES; lane++) voices[lane].stringLevel = -1;
    for (let i = 0; i < modules.length; i++) {
      const module = modules[i];
      module.process(voices, frames);
      if (flushes) module.flushDenormals();
      if (watched < 0) continue;
      const step = module.step;
      if (step.signals.length > step.inputCount)
        readings[i] = step.signals[step.inputCount].inLane(watched, frames - 1);
    }
    for (let lane = 0; lane < LANES; lane++) {
      voices[lane].struck = false;
      voices[lane].fade.advance(frames);
    }
  }
}
