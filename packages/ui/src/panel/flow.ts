/** The diagram of a patch: sound runs from left to right, and what moves it is dashed. */
import { html, svg } from "lit";
import { colourOf } from "../plot/plot.js";
import { clamp } from "../shared/numbers.js";
import type { Flow, Place } from "./flow-layout.js";

const [COLUMN, ROW, WIDTH, HEIGHT] = [98, 32, 72, 22];
/** Of a name in its box. */
const MOST_LETTERS = 10;

const xOf = ({ column }: Place) => Math.round((column + 0.5) * COLUMN);
const yOf = ({ row }: Place) => Math.round((row + 0.5) * ROW);

/** Each source of modulation has a colour, which its cables and its section share. */
export function tintOf(flow: Flow | undefined, name: string): string {
  return `--colour: ${colourOf((flow?.controls.findIndex((place) => place.name === name) ?? -1) + 1)}`;
}

/** From side to side, between the layers of the sound. */
function across(from: Place, to: Place): string {
  const [x0, y0, x1, y1] = [xOf(from), yOf(from), xOf(to), yOf(to)];
  const middle = (x0 + x1) / 2;
  return `M${x0} ${y0}H${x0 + WIDTH / 2}C${middle} ${y0} ${middle} ${y1} ${x1 - WIDTH / 2} ${y1}H${x1}`;
}

/** From a source of modulation to the edge of its target, and between the columns if another module is in the way. */
function modulationView(from: Place, to: Place, { sound, rows }: Flow) {
  const [x0, y0, y1] = [xOf(from), yOf(from), yOf(to)];
  const isBlocked = sound.some(({ column, row }) => column === to.column && row > to.row);
  const [x, y] = isBlocked
    ? [xOf(to) - WIDTH / 2, y1 + 7]
    : [xOf(to) + clamp((x0 - xOf(to)) / 12, -24, 24), y1 + HEIGHT / 2];
  const [lane, top] = [isBlocked ? x - 5 : x, (rows - 2) * ROW];
  const bend = y0 === y1 ? y + 0.6 * ROW : top + ROW / 2;
  const rise = y0 === y1 || y1 > y0 ? y : Math.max(y, top - 4);
  const path = `M${x0} ${y0 + (y0 === y1 ? HEIGHT : -HEIGHT) / 2}C${x0} ${bend} ${lane} ${bend} ${lane} ${rise}V${y}H${x}`;
  return svg`<path d=${path}></path><circle cx=${x} cy=${y} r="3"></circle>`;
}

/** @param names - Those of the cables, for screen readers. */
export function flowView(flow: Flow, names: string[]) {
  const description = `Cables: ${names.join(", ").replaceAll("->", "to").replaceAll("*", "times") || "none"}`;
  const { sound, controls, links, columns, rows } = flow;
  const [width, height] = [columns * COLUMN, rows * ROW + 12];
  const cables = links.map(({ from, to, isAudio }) => {
    const cable =
      controls.includes(from) || controls.includes(to)
        ? modulationView(from, to, flow)
        : svg`<path d=${across(from, to)}></path>`;
    return svg`<g class=${isAudio ? "audio" : ""} .style=${tintOf(flow, from.name)}>${cable}</g>`;
  });
  const boxes = [...sound, ...controls].map((place) => {
    const { name } = place;
    const letters = [...name];
    return svg`<g class=${name === "output" ? name : ""} .style=${tintOf(flow, name)} transform="translate(${xOf(place)} ${yOf(place)})">
      <title>${name}</title>
      <rect x=${-WIDTH / 2} y=${-HEIGHT / 2} width=${WIDTH} height=${HEIGHT} rx=${controls.includes(place) ? 11 : 4}></rect>
      <text y="4">${letters.length > MOST_LETTERS ? `${letters.slice(0, MOST_LETTERS - 1).join("")}…` : name}</text>
    </g>`;
  });
  // It scrolls sideways if it cannot shrink enough, so the keyboard must be able to reach it.
  return html`<div part="flow" role="img" tabindex="0" aria-label=${description} .style="--width: ${width}px">
    <svg viewBox="0 0 ${width} ${height}">${cables}${boxes}</svg>
  </div>`;
}
