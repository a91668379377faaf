import { FILTER_TYPES, SHELF_FAMILIES } from "@buttertone/core/design";
import type { EQBand, EQBandOptions } from "@buttertone/tone";
import { html, nothing } from "lit";
import { guard } from "lit/directives/guard.js";
import { live } from "lit/directives/live.js";
import { hasGain, isShelf } from "../plot/filter-handle.js";
import { colourOf } from "../plot/plot.js";
import { isDriven, shownValueOf } from "../shared/params.js";
import { choiceField, numberField } from "./fields.js";
import { fitsPreset } from "./problems.js";

export interface BandActions {
  select(band: EQBand): void;
  set(band: EQBand, read: () => Partial<EQBandOptions>): void;
  remove(band: EQBand): void;
}

const ROLLOFFS = [-6, -12, -18, -24, -36, -48, -72, -96];

/** All that a band's row shows. */
export function settingsOf(band: EQBand): unknown[] {
  const signals = [band.frequency, band.gain, band.Q].flatMap((signal) => [shownValueOf(signal), isDriven(signal)]);
  return [band.type, band.rolloff, band.shelfQ, band.shelfFamily, band.bypass, ...signals];
}

/** The fields that only the selected band shows. */
function shapeView(band: EQBand, name: string, set: (options: Partial<EQBandOptions>) => void) {
  const { type } = band;
  const field = <Option extends "rolloff" | "shelfFamily">(
    option: Option,
    label: string,
    choices: readonly EQBand[Option][],
  ) =>
    choiceField(
      name,
      { label, choices, value: band[option], fitsPreset: (choice) => fitsPreset({ type, [option]: choice }) },
      (choice) => set({ [option]: choice }),
    );
  // The menus stay as they are through every frame of a drag.
  return guard(
    [band, name, type, band.rolloff, band.shelfFamily],
    () =>
      html`<div class="more">
        ${field("rolloff", "dB/octave", ROLLOFFS)}
        ${hasGain(band) ? field("shelfFamily", "Family", SHELF_FAMILIES) : nothing}
      </div>`,
  );
}

function rowView(band: EQBand, number: number, selected: boolean, actions: BandActions) {
  const name = `Band ${number}`;
  const set = (options: Partial<EQBandOptions>) => actions.set(band, () => options);
  const signal = (option: "frequency" | "gain" | "Q", label: string, min: number, max: number, applies = true) =>
    numberField(
      name,
      { label, min, max, value: shownValueOf(band[option]), disabled: !applies || isDriven(band[option]) },
      (read) => actions.set(band, () => ({ [option]: read() })),
    );
  const shelfQ = { label: "Q", value: band.shelfQ, min: 0.1, max: 10, disabled: band.shelfFamily !== "butterworth" };
  return html`<li part=${selected ? "band selected-band" : "band"} .style=${`--colour: ${colourOf(number)}`}>
    <button
      class="number"
      aria-label="Select band ${number}"
      aria-pressed=${selected}
      @click=${() => actions.select(band)}
    >
      ${number}
    </button>
    ${choiceField(name, { label: "Type", choices: FILTER_TYPES, value: band.type }, (type) => set({ type }))}
    ${signal("frequency", "Hz", 1, 24000)} ${signal("gain", "dB", -60, 60, hasGain(band))}
    ${isShelf(band) ? numberField(name, shelfQ, (read) => actions.set(band, () => ({ shelfQ: read() }))) : signal("Q", "Q", 0.01, 1000)}
    <label class="on">
      <input
        type="checkbox"
        aria-label="${name} on"
        .checked=${live(!band.bypass)}
        @change=${() => set({ bypass: !band.bypass })}
      />
      On
    </label>
    <button part="button" class="remove" aria-label="Remove band ${number}" @click=${() => actions.remove(band)}>
      &times;
    </button>
    ${selected ? shapeView(band, name, set) : nothing}
  </li>`;
}

export function bandListView(bands: readonly EQBand[], selected: EQBand | undefined, actions: BandActions) {
  return html`<ul part="bands" aria-label="Bands">
    ${bands.map((band, i) => rowView(band, i + 1, band === selected, actions))}
  </ul>`;
}

/** Scrolls the list to the selected band. `scrollIntoView` would scroll the page too, in the middle of a drag. */
export function revealSelectedBand(root: ParentNode): void {
  const row = root.querySelector("[part~=selected-band]");
  const list = row?.parentElement;
  if (!row || !list) return;
  const [{ top, bottom }, visible] = [row.getBoundingClientRect(), list.getBoundingClientRect()];
  if (bottom <= visible.top || top >= visible.bottom) list.scrollTop += top - visible.top;
}
