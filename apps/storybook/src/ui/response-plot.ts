import type uPlot from "uplot";
import { HZ, type Curve } from "../audio/curves.js";
import { axis, Chart, COLOURS, FREQUENCY_SCALE, frequencyAxis } from "./chart.js";

export const GAIN_RANGE: [number, number] = [-60, 24];
const LEVEL_RANGE: [number, number] = [-105, 0];
const NO_SPECTRUM = HZ.map(() => null);

/** Response curves over a spectrum. stage.css lays the overlay on its plotting area, by the sizes of these axes. */
export class ResponsePlot {
  private chart: Chart | undefined;
  private count = -1;

  constructor(
    private readonly element: HTMLElement,
    private readonly range = GAIN_RANGE,
  ) {}

  static colour(index: number): string {
    return COLOURS[index % COLOURS.length];
  }

  draw(curves: Curve[], spectrum?: number[]): void {
    const lines = curves.map(({ levels }) => levels);
    if (curves.length !== this.count) this.rebuild(curves.length);
    this.chart?.show(HZ, spectrum ?? NO_SPECTRUM, ...lines.reverse());
  }

  destroy(): void {
    this.chart?.destroy();
  }

  private rebuild(count: number): void {
    this.destroy();
    this.count = count;
    const [bottom, top] = this.range;
    const step = top - bottom > 100 ? 24 : top - bottom > 40 ? 12 : 6;
    const first = Math.ceil(bottom / step) * step;
    const splits = () => Array.from({ length: Math.floor((top - first) / step) + 1 }, (_, i) => first + i * step);
    const line = (colour: string, i: number): uPlot.Series => ({
      scale: "gain",
      stroke: colour,
      width: i === 0 && count < 10 ? 2.5 : 1.5,
      pxAlign: false,
      fill: `${colour}${count > 1 ? "0d" : "1a"}`,
      fillTo: bottom,
    });
    // The first curve is drawn last, on top.
    const lines = Array.from({ length: count }, (_, i) => line(ResponsePlot.colour(i), i)).reverse();
    const spectrum = { scale: "level", stroke: "#ffffff59", fill: "#ffffff21", fillTo: LEVEL_RANGE[0], pxAlign: false };
    this.chart = new Chart(this.element, {
      padding: [14, 2, 6, 2],
      scales: { x: FREQUENCY_SCALE, gain: { range: () => this.range }, level: { range: () => LEVEL_RANGE } },
      axes: [
        frequencyAxis(),
        axis("Gain (dB)", { scale: "gain", size: 34, splits }),
        axis("Output (dBFS)", { scale: "level", side: 1, size: 34, grid: { show: false } }),
      ],
      series: [{}, spectrum, ...lines],
    });
  }
}
