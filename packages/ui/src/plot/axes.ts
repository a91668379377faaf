import { html } from "lit";
import { format } from "../shared/numbers.js";
import { across, down, SIZE, SPECTRUM_FLOOR, type GainRange } from "./paths.js";

const FREQUENCIES = [10, 100, 1000, 10000]
  .flatMap((decade) => [1, 2, 3, 4, 5, 6, 7, 8, 9].map((times) => times * decade))
  .filter((hz) => hz >= 20 && hz <= 20000);

function gainsIn({ min, max }: GainRange): number[] {
  const step = 3 * 2 ** Math.max(0, Math.ceil(Math.log2((max - min) / 21)));
  const first = Math.ceil(min / step);
  return Array.from({ length: Math.floor(max / step) - first + 1 }, (_, i) => (first + i) * step + 0);
}

// A style is set as a property everywhere, since a strict Content Security Policy refuses the attribute.
const label = (kind: string, side: string, share: number, text: string) =>
  html`<span class=${kind} .style=${`${side}: ${100 * share}%`}>${text}</span>`;

export function axesView(range: GainRange) {
  const gains = gainsIn(range);
  const lines = [
    ...FREQUENCIES.map((hz) => `M${SIZE * across(hz)} 0V${SIZE}`),
    ...gains.map((gain) => `M0 ${SIZE * down(gain, range)}H${SIZE}`),
  ];
  return html`
    <svg viewBox="0 0 ${SIZE} ${SIZE}" preserveAspectRatio="none" aria-hidden="true">
      <path part="grid" d=${lines.join("")}></path>
    </svg>
    <div class="labels" aria-hidden="true">
      ${FREQUENCIES.filter((hz) => /^[125]/.test(`${hz}`) && hz > 20 && hz < 20000).map((hz) =>
        label(/^1/.test(`${hz}`) ? "hz" : "hz minor", "left", across(hz), format(hz, "Hz")),
      )}
      ${gains.map((gain) => label("gain", "top", down(gain, range), format(gain, gain === 0 ? "dB" : "")))}
    </div>
  `;
}

/** The spectrum's own scale. */
export const LEVEL_AXIS = html`<div class="labels" aria-hidden="true">
  ${[-30, -60, -90].map((level) => label("level", "top", level / SPECTRUM_FLOOR, format(level, "dBFS")))}
</div>`;
