import type { ResponseControls } from "../design/blueprint.js";
import { drainOf, type Drain } from "../design/drain.js";
import { extremeGains } from "../design/extreme-gains.js";
import { CIRCUIT_ROW, HIGH, ROW } from "../design/rows.js";
import { countSections, computeCoefficients } from "../design/coefficients.js";
import type { FilterConfig } from "./config.js";

/** Answers a kernel that asks for a filter's rows: thrice a block while Q, gain, drive or morph moves slowly, and else only when one changes. */
export class CoefficientComputer {
  private readonly controls: ResponseControls = { Q: NaN, gain: NaN, drive: NaN, morph: NaN };
  private readonly rows: Float64Array;
  private readonly gains = new Float64Array(2);
  private readonly drain: Drain;

  constructor(private readonly config: FilterConfig) {
    this.rows = new Float64Array(config.layout.circuit ? CIRCUIT_ROW : countSections(config.layout) * ROW);
    this.drain = drainOf(config.layout);
  }

  /** Reads the controls of the CoefficientRequest of dsp/coefficient-request.ts that starts at `at`, and writes the rest of it. */
  computeCoefficients(memory: Float64Array, at: number): void {
    const { controls, rows, gains, drain } = this;
    const { layout, hasExtremes } = this.config;
    controls.Q = memory[at++];
    controls.gain = controls.drive = memory[at++];
    controls.morph = memory[at++];
    computeCoefficients(layout, controls, rows);
    if (hasExtremes) extremeGains(layout, controls, gains);
    // A drained filter is its gain at infinity, which is a little off where it ends on a ripple.
    let drained = 1;
    for (let field = HIGH; field < rows.length; field += ROW) drained *= rows[field];
    memory[at++] = layout.circuit ? 0 : gains[0] - drained;
    memory[at++] = gains[1];
    for (let field = 0; field < drain.length; field++) memory[at++] = drain[field];
    for (let field = 0; field < rows.length; field++) memory[at++] = rows[field];
  }
}
