import { connect, connectSignal, Gain, Param, type BaseContext, type Signal } from "tone";

const RANGE_GLIDE_SECONDS = 0.02;

/** Puts a wave on a cutoff: centre + reach × depth × wave. Unlike that of Tone's LFO, its range does not jump. */
export class Sweep {
  /** Takes the wave. Its gain is the depth. */
  readonly input: Gain<"normalRange">;
  private readonly reach: Gain;
  private readonly constant: ConstantSourceNode;
  private readonly centre: Param;

  constructor(context: BaseContext, cutoff: Signal<"frequency">, depth: number, low: number, high: number) {
    this.input = new Gain({ context, gain: depth, units: "normalRange" });
    this.reach = new Gain({ context, gain: (high - low) / 2 });
    this.constant = context.createConstantSource();
    this.centre = new Param({ context, param: this.constant.offset, value: (high + low) / 2 });
    this.constant.start(0);
    // Tone remembers the cutoff for as long as what took it over lives, and a running source would live for ever.
    connectSignal(this.reach, cutoff);
    connect(this.constant, cutoff);
    this.input.connect(this.reach);
  }

  setRange(low: number, high: number, time: number): void {
    const values = [(high + low) / 2, (high - low) / 2];
    [this.centre, this.reach.gain].forEach((param, i) => {
      // Not `setRampPoint`, which needs a method that Firefox's own AudioParams lack.
      const held = param.getValueAtTime(time) as number;
      param.cancelScheduledValues(time);
      // At the very start of an offline render there is nothing to smooth from.
      if (time === 0) param.setValueAtTime(values[i], 0);
      else param.linearRampToValueAtTime(held, time).linearRampToValueAtTime(values[i], time + RANGE_GLIDE_SECONDS);
    });
  }

  dispose(): void {
    for (const part of [this.input, this.reach, this.centre]) part.dispose();
    this.constant.stop();
    this.constant.disconnect();
  }
}
