/** Waves can be megabytes, so a program travels without the tables that the one before it had too. */
import type { Program, StepOption, Wave } from "./program.js";

/** Follows the programs that pass one end of a channel. Each end needs its own. */
export class KnownWaves {
  private waves = new Map<string, Wave>();

  /** For the sender. */
  leaveOut(program: Program): Program {
    return this.pass(program, (known) => ({ ...known, tables: known.tables.slice(0, 0) }));
  }

  /** For the receiver. */
  putBack(program: Program): Program {
    return this.pass(program, (known) => known);
  }

  private pass(program: Program, replace: (known: Wave) => Wave): Program {
    const before = this.waves;
    const waves = (this.waves = new Map());
    function visit(option: StepOption): StepOption {
      if (Array.isArray(option)) return option.map(visit);
      if (typeof option === "number" || !("tables" in option)) return option;
      const known = before.get(option.key);
      waves.set(option.key, known ?? option);
      return known ? replace(known) : option;
    }
    return { ...program, steps: program.steps.map((step) => ({ ...step, options: step.options.map(visit) })) };
  }
}
