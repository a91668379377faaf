import { frequencyResponse, groupDelay, polesAndZeros, stepResponse, type Design } from "buttertone/core";
import { html, svg } from "lit";
import type uPlot from "uplot";
import { axis, Chart, COLOURS, FREQUENCY_SCALE, frequencyAxis } from "./chart.js";
import { withUnit } from "../../controls/controls.js";
import { define, PageElement } from "../../ui/element.js";

const HZ = Array.from({ length: 481 }, (_, i) => 20 * 1000 ** (i / 480));

function lineChart(element: HTMLElement, x: uPlot.Scale, axes: uPlot.Axis[], y: uPlot.Scale = {}): Chart {
  return new Chart(element, { scales: { x, y }, axes, series: [{}, { stroke: COLOURS[0], width: 2, pxAlign: false }] });
}

/** Degrees, with a gap at each wrap. */
function phaseOf(design: Design): (number | null)[] {
  const { phase } = frequencyResponse(design, HZ);
  return Array.from(phase, (angle, i) => (Math.abs(angle - phase[i - 1]) > Math.PI ? null : (180 * angle) / Math.PI));
}

/** The step response over twelve periods of the design's frequency, or more for a high order. */
function stepOf(design: Design): [ms: number[], level: number[]] {
  const frames = Math.ceil((Math.max(12, design.order) * design.sampleRate) / design.frequency);
  const stride = Math.ceil(frames / 1000);
  const level = Array.from(stepResponse(design, frames)).filter((_, i) => i % stride === 0);
  return [level.map((_, i) => (1000 * i * stride) / design.sampleRate), level];
}

function planeView(design: Design) {
  const { poles, zeros } = polesAndZeros(design);
  const reach = 1.12 * Math.min(3, Math.max(1, ...zeros.map(({ re, im }) => Math.hypot(re, im))));
  const mark = reach / 40;
  return html`
    <svg
      viewBox="${-reach} ${-reach} ${2 * reach} ${2 * reach}"
      role="img"
      aria-label="${withUnit(poles.length, "poles")} and ${withUnit(zeros.length, "zeros")} in the z-plane"
    >
      <path class="frame" d="M${-reach} 0H${reach}M0 ${-reach}V${reach}"></path>
      <circle class="frame" r="1"></circle>
      ${zeros.map(({ re, im }) => svg`<circle cx=${re} cy=${-im} r=${mark} stroke=${COLOURS[1]}></circle>`)}
      ${poles.map(
        ({ re, im }) =>
          svg`<path d="M${re - mark} ${-im - mark}l${2 * mark} ${2 * mark}m0 ${-2 * mark}l${-2 * mark} ${2 * mark}" stroke=${COLOURS[0]}></path>`,
      )}
    </svg>
  `;
}

/** A design's phase, group delay, step response, and poles and zeros. */
export class DesignAnalysis extends PageElement {
  static override properties = { design: { attribute: false } };
  declare design: Design;
  private charts: Chart[] = [];

  protected override firstUpdated(): void {
    const degrees = axis("Degrees", { splits: () => [-180, -90, 0, 90, 180] });
    this.charts = [
      lineChart(this.find(".phase"), FREQUENCY_SCALE, [frequencyAxis(), degrees], { range: () => [-180, 180] }),
      lineChart(this.find(".delay"), FREQUENCY_SCALE, [frequencyAxis(), axis("Delay (ms)")]),
      lineChart(this.find(".step"), { time: false }, [axis("Time (ms)", { size: 22, space: 50 }), axis("Level")]),
    ];
    for (const chart of this.charts) this.atEnd(() => chart.destroy());
  }

  protected override updated(): void {
    const {
      design,
      charts: [phase, delay, step],
    } = this;
    phase.show(HZ, phaseOf(design));
    delay.show(
      HZ,
      Array.from(groupDelay(design, HZ), (frames) => (1000 * frames) / design.sampleRate),
    );
    step.show(...stepOf(design));
  }

  protected override render() {
    const figure = (caption: string, content: unknown) =>
      html`<figure class="card">
        <figcaption>${caption}</figcaption>
        ${content}
      </figure>`;
    const chart = (name: string, label: string) =>
      figure(label, html`<div class=${name} role="img" aria-label=${label}></div>`);
    return html`
      ${chart("phase", "Phase")} ${chart("delay", "Group delay")} ${chart("step", "Step response")}
      ${figure("Poles (×), zeros (○) and the unit circle", planeView(this.design))}
    `;
  }
}

define("design-analysis", DesignAnalysis);
