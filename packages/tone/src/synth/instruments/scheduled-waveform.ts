import { Gain, OmniOscillator, type Oscillator, type Synth, type ToneAudioNode } from "tone";
import { merged, type Options } from "../../options/nested.js";
import { Timeline } from "../../options/timeline.js";

const FADE_SECONDS = 0.005;

/**
 * Changes a synth's waveform at a time in an offline render. There, a change to an oscillator acts on all that it has
 * played. So the synth's own stays as it is, and for each change another takes over, which follows its pitch.
 */
export class ScheduledWaveform {
  /** What has been changed, since the synth's own oscillator. */
  readonly changes: Timeline<Options, Options>;
  private readonly layers: { gate: Gain; oscillator?: OmniOscillator<Oscillator>; time: number }[];

  constructor(
    private readonly own: Synth["oscillator"],
    private readonly destination: ToneAudioNode,
  ) {
    const gate = new Gain({ context: own.context }).connect(destination);
    own.disconnect(destination).connect(gate);
    this.layers = [{ gate, time: -Infinity }];
    this.changes = new Timeline<Options, Options>(
      own,
      {},
      { reduce: merged, play: (options, time) => this.takeOver(options, time) },
    );
  }

  dispose(): void {
    this.dropFrom(-Infinity);
  }

  private takeOver(options: Options, time: number): void {
    const { own, layers } = this;
    const { context } = own;
    this.dropFrom(time);
    const gate = new Gain({ context, gain: 0 }).connect(this.destination);
    const before = { ...own.get(), volume: own.volume.value, context };
    const oscillator = new OmniOscillator<Oscillator>(before as object).set(options).connect(gate).start(time);
    own.frequency.connect(oscillator.frequency);
    own.detune.connect(oscillator.detune);
    layers.at(-1)?.gate.gain.linearRampTo(0, FADE_SECONDS, time);
    gate.gain.linearRampTo(1, FADE_SECONDS, time);
    layers.push({ gate, oscillator, time });
  }

  private dropFrom(time: number): void {
    const { layers } = this;
    while (layers.length > 0 && layers[layers.length - 1].time >= time) {
      const layer = layers.pop();
      for (const part of [layer?.gate, layer?.oscillator]) part?.dispose();
    }
  }
}
