import { connectSignal, Gain, Signal, WaveShaper, type InputNode, type Param, type Unit } from "tone";
import { isParam } from "../signal/resting.js";

/** The table from decibels to gains reaches this far on each side of 0 dB. */
const REACH_DB = 120;

type Target = Param<Unit.UnitName> | Signal<Unit.UnitName>;

const isTakenOver = (destination: InputNode): destination is Target =>
  isParam(destination) && !(destination instanceof Signal && !destination.override);

/** What a control signal leads to. It takes a Signal or Param over, in that one's own units, until it is disconnected. */
export class Targets {
  /** Each one's own value, and for one that takes a gain where the user gives decibels, what converts them. */
  private readonly taken = new Map<Target, { value: Target["value"]; converter?: [Gain, WaveShaper] }>();

  constructor(private readonly output: Gain) {}

  connect(destination: InputNode, outputNumber?: number, inputNumber?: number): void {
    const { output, taken } = this;
    if (!isTakenOver(destination)) return connectSignal(output, destination, outputNumber, inputNumber);
    if (taken.has(destination)) return;
    const { value } = destination;
    if (destination.units !== "decibels" || !destination.convert) {
      connectSignal(output, destination, outputNumber, inputNumber);
      return void taken.set(destination, { value });
    }
    const { context } = output;
    const scale = new Gain({ context, gain: 1 / REACH_DB });
    const table = new WaveShaper({ context, mapping: (x) => 10 ** ((x * REACH_DB) / 20), length: 4097 });
    output.chain(scale, table, destination);
    // Tone has just set it to 0 dB, which is a gain of 1 that ours would be added to.
    destination.setValueAtTime(-Infinity, 0);
    taken.set(destination, { value, converter: [scale, table] });
  }

  /** With no destination, it disconnects them all. */
  disconnect(destination?: InputNode, outputNumber?: number, inputNumber?: number): void {
    const converter = destination && this.taken.get(destination as Target)?.converter;
    this.output.disconnect(converter?.[0] ?? destination, outputNumber, inputNumber);
    for (const [target, { value }] of this.taken) {
      if (destination && destination !== target) continue;
      this.forget(target);
      target.overridden = false;
      target.setValueAtTime(value, 0);
    }
  }

  dispose(): void {
    for (const target of this.taken.keys()) this.forget(target);
  }

  private forget(target: Target): void {
    for (const node of this.taken.get(target)?.converter ?? []) node.dispose();
    this.taken.delete(target);
  }
}
