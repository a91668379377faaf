import { html, type PropertyValues } from "lit";
import type { ToneAudioNode } from "tone";
import { CheckedElement } from "../shared/checked-element.js";
import { clamp, format, toDecibels } from "../shared/numbers.js";
import { number, objectWith } from "../shared/properties.js";
import { peakOf, Tap } from "../shared/tap.js";
import { theme } from "../shared/theme.js";
import { Watch } from "../shared/watch.js";
import { scopeStyles } from "./scope.styles.js";
import { Trigger } from "./trigger.js";

/** Longer than the gap between two looks at a silent node, so that the meter misses no peak. */
const BUFFER_LENGTH = 16384;
const POINTS = 500;
/** The height of full scale in the drawing, which has a tenth to spare. */
const FULL_SCALE = 1000;
const METER_FLOOR = -60;
const CLIP_HOLD_MS = 2000;

/**
 * `<bt-scope>` draws a node's waveform so that a steady note stands still. Its peak meter turns red for two seconds when
 * either channel goes past full scale.
 *
 * @example
 * ```ts
 * import * as Tone from "tone";
 * import "buttertone/ui";
 *
 * new Tone.Oscillator({ frequency: 110, type: "sawtooth", volume: -9 }).toDestination().start();
 *
 * document.body.appendChild(document.createElement("bt-scope")).node = Tone.getDestination();
 * ```
 * @csspart wave - The waveform, an SVG path.
 * @csspart grid - The lines at zero and at full scale, an SVG path.
 * @csspart meter - The peak meter.
 * @csspart level - The meter's bar.
 */
export class ScopeElement extends CheckedElement {
  /** @internal */
  static override properties = {
    node: objectWith(["connect"], "an audio node"),
    duration: number("a number of seconds from 0.001 to 0.1", (seconds) => seconds >= 0.001 && seconds <= 0.1),
  };
  /** @internal */
  static override styles = [theme, scopeStyles];

  /** The node whose output is drawn: any of Tone's, ours or the browser's. */
  declare node: ToneAudioNode | AudioNode | undefined;
  /** The seconds of sound across its width, from 0.001 to 0.1. Default 0.02. */
  declare duration: number | undefined;

  private readonly tap = new Tap(2, { fftSize: BUFFER_LENGTH });
  private readonly watch = new Watch(
    this,
    () => this.look(),
    () => this.tap.release(),
  );
  private readonly trigger = new Trigger();
  private readonly channels = [new Float32Array(BUFFER_LENGTH), new Float32Array(BUFFER_LENGTH)];
  private clippedAt = -Infinity;
  private seen = { wave: "", level: -Infinity, clipping: false };

  private look(): boolean {
    const before = Object.values(this.seen).join();
    const analysers = this.tap.on(this.node);
    const peaks = analysers.map((analyser, i) => {
      analyser.getFloatTimeDomainData(this.channels[i]);
      return peakOf(this.channels[i]);
    });
    const peak = Math.max(0, ...peaks);
    if (peak > 1) this.clippedAt = performance.now();
    const level = toDecibels(peak) > METER_FLOOR ? Math.round(10 * toDecibels(peak)) / 10 + 0 : -Infinity;
    // The left channel, unless the sound is mostly on the right.
    const samples = this.channels[Number(peaks[1] > 2 * peaks[0])];
    const wave = level > METER_FLOOR ? this.waveOf(samples, analysers[0].context.sampleRate) : "";
    this.seen = { wave, level, clipping: performance.now() - this.clippedAt < CLIP_HOLD_MS };
    return Object.values(this.seen).join() !== before;
  }

  private waveOf(samples: Float32Array, sampleRate: number): string {
    const length = Math.min(Math.round((this.duration ?? 0.02) * sampleRate), 0.75 * BUFFER_LENGTH);
    const start = this.trigger.find(samples, length);
    let path = "M";
    for (let x = 0; x <= POINTS; x++) {
      const sample = samples[start + Math.floor((x * (length - 1)) / POINTS)] || 0;
      path += `${x} ${Math.round(-FULL_SCALE * clamp(sample, -1.1, 1.1))} `;
    }
    return path;
  }

  /** @internal */
  protected override willUpdate(changed: PropertyValues): void {
    if (changed.size > 0) this.watch.wake();
  }

  /** @internal */
  protected override render() {
    const { wave, level, clipping } = this.seen;
    const reading = `${clipping ? "Clipping, " : ""}${format(level, "dB")}`;
    const held = clamp(level, METER_FLOOR, 0);
    return html`<div class="scope">
      <svg
        viewBox="0 ${-1.1 * FULL_SCALE} ${POINTS} ${2.2 * FULL_SCALE}"
        preserveAspectRatio="none"
        role="img"
        aria-label="Waveform"
      >
        <path part="grid" d=${[-1, 0, 1].map((y) => `M0 ${y * FULL_SCALE}H${POINTS}`).join("")}></path>
        <path part="wave" d=${wave || `M0 0H${POINTS}`}></path>
      </svg>
      <div
        part="meter"
        class=${clipping ? "clipping" : ""}
        role="meter"
        aria-label="Peak level"
        aria-valuemin=${METER_FLOOR}
        aria-valuemax="0"
        aria-valuenow=${held}
        aria-valuetext=${reading}
      >
        <div class="track"><div part="level" .style=${`scale: ${1 - held / METER_FLOOR} 1`}></div></div>
        <span class="reading">${reading}</span>
      </div>
    </div>`;
  }
}
