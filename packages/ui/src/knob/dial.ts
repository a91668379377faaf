import { html, nothing, svg } from "lit";
import { positionOf, type Scale } from "./scale.js";

/** What moves a value besides the knob. */
export interface Modulation {
  /** The ends of all that it can reach. */
  from?: number;
  to?: number;
  /** Where it is now. */
  live?: number;
}

/** A point of the dial, which sweeps three quarters of a circle. */
function pointAt(position: number, radius: number): string {
  const angle = 1.5 * Math.PI * (position - 0.5);
  return `${(radius * Math.sin(angle)).toFixed(2)} ${(-radius * Math.cos(angle)).toFixed(2)}`;
}

function arc(from: number, to: number, radius = 42): string {
  const flags = `${Number(Math.abs(to - from) > 2 / 3)} ${Number(to > from)}`;
  return `M${pointAt(from, radius)}A${radius} ${radius} 0 ${flags} ${pointAt(to, radius)}`;
}

export function dialView(scale: Scale, value: number, modulation: Modulation) {
  const [position, from, to, live] = [value, modulation.from, modulation.to, modulation.live].map(
    (each = value) => positionOf(scale, each) || 0,
  );
  return html`<svg viewBox="-50 -50 100 90" aria-hidden="true">
    <circle class="cap" r="31"></circle>
    <path part="track" d=${arc(0, 1)}></path>
    <path part="arc" d=${arc(scale.min === -scale.max ? 0.5 : 0, position)}></path>
    ${from === to ? nothing : svg`<path part="range" d=${arc(from, to, 32)}></path>`}
    <path part="pointer" d="M${pointAt(position, 12)}L${pointAt(position, 25)}"></path>
    ${Math.abs(live - position) > 0.002 ? svg`<path part="modulation" d="M${pointAt(live, 42)}h0"></path>` : nothing}
  </svg>`;
}
