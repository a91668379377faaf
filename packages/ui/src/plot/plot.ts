import { html, nothing, svg, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { unproxied } from "../shared/frameworks.js";
import { alive, rangeProblem } from "../shared/properties.js";
import { peakOf, Tap, type Audible } from "../shared/tap.js";
import { HUES } from "../shared/theme.js";
import { axesView, LEVEL_AXIS } from "./axes.js";
import { RESPONSE_LENGTH, responsePath, SIZE, spectrumPath, type GainRange } from "./paths.js";

/** One of our nodes, a `Tone.Filter`, or any object that answers as they do. */
export interface HasResponse {
  /** The linear gain at `len` frequencies, of which number `i` is 20 + 19980 × (i / len)² Hz. */
  getFrequencyResponse(len: number): ArrayLike<number>;
}

/** A line in a plot. */
export interface Curve {
  node: HasResponse | undefined;
  /** Its name in the legend. */
  label?: string;
}

/** A change is found by comparing this many points, which is much cheaper than drawing. */
const PROBE_LENGTH = 32;
const FFT_SIZE = 4096;
/** An FFT costs far more than a curve, so the spectrum is renewed only at every other look. */
const SPECTRUM_MS = 48;
/** The output counts as silent if so many samples are all under this level. */
const SILENCE_LENGTH = 256;
const SILENCE = 1e-6;

/** @internal The first curve has the accent colour. */
export const colourOf = (index: number) =>
  index === 0 ? "var(--accent)" : `var(--hue-${HUES[(index - 1) % HUES.length]})`;

interface Line {
  label: string | undefined;
  probe: number[];
  path: string;
}

/** @internal Frequency responses over a spectrum. */
export class Plot {
  private lines: Line[] = [];
  private spectrum = "";
  private spectrumAt = -Infinity;
  private range: GainRange = { min: 0, max: 0 };
  private readonly tap = new Tap(1, { fftSize: FFT_SIZE, smoothingTimeConstant: 0.4 });
  private readonly samples = new Float32Array(SILENCE_LENGTH);
  private readonly bins = new Float32Array(FFT_SIZE / 2);

  /** Reads the nodes, and tells whether there is anything new to draw. */
  read(curves: Curve[], output: Audible | undefined, range: GainRange): boolean {
    const { lines: before, spectrum } = this;
    const rescaled = range.min !== this.range.min || range.max !== this.range.max;
    if (rescaled) this.range = range;
    this.lines = curves.map((curve, i) => this.lineOf(curve, rescaled ? undefined : before[i]));
    this.spectrum = this.spectrumOf(output);
    const moved = this.lines.length !== before.length || this.lines.some((line, i) => line !== before[i]);
    return rescaled || moved || this.spectrum !== spectrum;
  }

  release(): void {
    this.tap.release();
  }

  /** @param overlay - What lies over the curves, such as handles. */
  view(description: string, overlay: unknown): TemplateResult {
    const { lines, range, spectrum } = this;
    const problem = rangeProblem(range.min, range.max);
    if (problem) return html`<p role="alert">${problem}</p>`;
    const colour = (i: number) => `--colour: ${colourOf(i)}`;
    const curves = lines.map(
      ({ path }, i) => svg`<path part=${i ? "curve" : "curve main-curve"} .style=${colour(i)} d=${path}></path>`,
    );
    const legend = lines.flatMap(({ label }, i) => (label ? html`<li .style=${colour(i)}>${label}</li>` : []));
    return html`
      <div class="frame">
        <div part="plot">
          ${guard([range], () => axesView(range))} ${spectrum ? LEVEL_AXIS : nothing}
          <svg
            class="curves"
            viewBox="0 0 ${SIZE} ${SIZE}"
            preserveAspectRatio="none"
            role="img"
            aria-label=${description}
          >
            <path part="spectrum" d=${spectrum}></path>
            ${curves.reverse()}
          </svg>
          ${overlay}
        </div>
      </div>
      ${
        legend.length > 0
          ? html`<ul part="legend">
              ${legend}
            </ul>`
          : nothing
      }
    `;
  }

  private lineOf({ node: given, label }: Curve, before: Line | undefined): Line {
    const node = alive(unproxied(given));
    const probe = Array.from(node?.getFrequencyResponse(PROBE_LENGTH) ?? []);
    const same = before?.probe.length === probe.length && probe.every((gain, i) => Object.is(gain, before.probe[i]));
    if (same && before.label === label) return before;
    return { label, probe, path: node ? responsePath(node.getFrequencyResponse(RESPONSE_LENGTH), this.range) : "" };
  }

  private spectrumOf(output: Audible | undefined): string {
    const [analyser] = this.tap.on(output);
    if (!analyser) return "";
    if (performance.now() - this.spectrumAt < SPECTRUM_MS) return this.spectrum;
    this.spectrumAt = performance.now();
    analyser.getFloatTimeDomainData(this.samples);
    if (peakOf(this.samples) < SILENCE) return "";
    analyser.getFloatFrequencyData(this.bins);
    return spectrumPath(this.bins, analyser.context.sampleRate);
  }
}
