export interface Axis {
  label: string;
  /** The first and the last are the ends of the axis. */
  ticks: number[];
  logarithmic?: boolean;
}

export interface Line {
  name: string;
  x: ArrayLike<number>;
  y: ArrayLike<number>;
}

const COLOURS = ["#ffc940", "#5cc8ff", "#ff7eb0", "#7be0a3", "#c3a1ff", "#ff8a4c", "#f2f2f2", "#3fa39b"];
const BOX = { left: 62, right: 610, top: 42, bottom: 310 };

function scale({ ticks, logarithmic }: Axis, from: number, to: number): (value: number) => string {
  const warp = logarithmic ? Math.log : Number;
  const [first, last] = [warp(ticks[0]), warp(ticks[ticks.length - 1])];
  return (value) => (from + (to - from) * Math.min(2, Math.max(-1, (warp(value) - first) / (last - first)))).toFixed(1);
}

/** A line plot that brings its own background, and so reads on a light page or a dark one. */
export function svgPlot(title: string, across: Axis, up: Axis, lines: Line[]): string {
  const { left, right, top, bottom } = BOX;
  const [x, y] = [scale(across, left, right), scale(up, bottom, top)];
  const tick = (value: number) => (value >= 1000 ? `${value / 1000}k` : String(value).replace("-", "−"));
  const points = (line: Line) => Array.from(line.x, (value, i) => `${x(value)},${y(line.y[i])}`).join(" ");
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 760 360" font-family="sans-serif" font-size="12" fill="#b5ae9f">`,
    `<title>${title}</title><rect width="760" height="360" rx="10" fill="#12110e"/>`,
    `<clipPath id="box"><rect x="${left}" y="${top}" width="${right - left}" height="${bottom - top}"/></clipPath>`,
    `<text x="${left}" y="26" font-size="14" fill="#f4efe2">${title}</text>`,
    ...across.ticks.map(
      (at) =>
        `<path d="M${x(at)} ${top}V${bottom}" stroke="#2e2b24"/><text x="${x(at)}" y="${bottom + 17}" text-anchor="middle">${tick(at)}</text>`,
    ),
    ...up.ticks.map(
      (at) =>
        `<path d="M${left} ${y(at)}H${right}" stroke="#2e2b24"/><text x="${left - 7}" y="${y(at)}" dy="4" text-anchor="end">${tick(at)}</text>`,
    ),
    `<text x="${(left + right) / 2}" y="${bottom + 37}" text-anchor="middle">${across.label}</text>`,
    `<text transform="translate(20 ${(top + bottom) / 2}) rotate(-90)" text-anchor="middle">${up.label}</text>`,
    ...lines.map(
      (line, i) =>
        `<polyline points="${points(line)}" clip-path="url(#box)" fill="none" stroke="${COLOURS[i]}" stroke-width="1.7"/>` +
        `<text x="${right + 20}" y="${top + 12 + 22 * i}" font-size="13" fill="${COLOURS[i]}">${line.name}</text>`,
    ),
    "</svg>\n",
  ].join("\n");
}
