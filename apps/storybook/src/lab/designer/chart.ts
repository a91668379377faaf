import "./language.js";
import uPlot from "uplot";
import "uplot/dist/uPlot.min.css";

/** A plot is a dark screen in either theme. */
export const COLOURS = ["#ffc940", "#5cc8ff"];
const FONT = "11px Inter, system-ui, sans-serif";
const GRID = { stroke: "#ffffff14", width: 1 };

export function axis(label: string, more: uPlot.Axis = {}): uPlot.Axis {
  const values = (_: uPlot, ticks: number[]) =>
    ticks.map((tick) => String(Number(tick.toPrecision(3))).replace("-", "−"));
  const look = { font: FONT, labelFont: FONT, stroke: "#b5ae9f", grid: GRID, ticks: { show: false } };
  return { label, labelSize: 16, labelGap: 0, size: 40, gap: 4, space: 30, values, ...look, ...more };
}

export const FREQUENCY_SCALE: uPlot.Scale = { time: false, distr: 3, range: () => [20, 20000] };

export function frequencyAxis(): uPlot.Axis {
  const labelled = (chart: uPlot) => (chart.width < 560 ? /^1/ : /^[125]/);
  return axis("Frequency (Hz)", {
    size: 22,
    filter: (_, ticks) => ticks,
    values: (chart, ticks) =>
      ticks.map((hz) => (labelled(chart).test(`${hz}`) ? (hz < 1000 ? `${hz}` : `${hz / 1000}k`) : "")),
  });
}

/** A uPlot that fills an element, and follows its size. */
export class Chart {
  private readonly plot: uPlot;
  private readonly sizes: ResizeObserver;

  constructor(element: HTMLElement, options: Omit<uPlot.Options, "width" | "height">) {
    const size = () => ({ width: element.clientWidth, height: element.clientHeight });
    const plain = { legend: { show: false }, cursor: { show: false }, padding: [14, 14, 6, 4] as uPlot.Padding };
    this.plot = new uPlot({ ...plain, ...size(), ...options }, [], element);
    this.sizes = new ResizeObserver(() => this.plot.setSize(size()));
    this.sizes.observe(element);
  }

  show(x: number[], ...lines: (number | null)[][]): void {
    this.plot.setData([x, ...lines]);
  }

  destroy(): void {
    this.sizes.disconnect();
    this.plot.destroy();
  }
}
