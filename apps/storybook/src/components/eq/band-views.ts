import { html, nothing } from "lit";
import { format, initialValues, settle, type Slider, type Values } from "../../stage/controls.js";
import { hasGain, isShelf } from "../../stage/traits.js";
import { controlView } from "../../ui/control-view.js";
import { ARROWS, placeAt, pointOn } from "../../ui/handle.js";
import { ResponsePlot } from "../../ui/response-plot.js";
import { BAND_CONTROLS, MAX_BANDS, slotsOf, withBand } from "./bands.js";
import "./eq.css";

type Adjust = (changes: Values) => void;

export const EQ_RANGE: [number, number] = [-24, 24];
const [FREQUENCY, GAIN, Q, SHELF_Q] = BAND_CONTROLS.slice(1, 5) as Slider[];
const Q_KEYS: Record<string, number | undefined> = { PageUp: 1.2, "+": 1.2, PageDown: 1 / 1.2, "-": 1 / 1.2 };

function addBand(values: Values, adjust: Adjust, place: Values = {}): void {
  const slots = slotsOf(values);
  const free = [...slots, null].indexOf(null);
  if (free < MAX_BANDS) adjust(withBand(values, free, { ...initialValues(BAND_CONTROLS), ...place }));
}

function placeOf(event: MouseEvent): Values {
  const [hz, decibels] = pointOn((event.target as Element).closest(".field") as Element, event, EQ_RANGE);
  return { frequency: settle(FREQUENCY, hz), gain: settle(GAIN, decibels) };
}

function handleView(values: Values, adjust: Adjust, band: Values, index: number, number: number) {
  const [hz, lifts] = [Number(band.frequency), hasGain(band)];
  const change = (changes: Values) =>
    adjust(withBand(values, index, { ...band, ...changes, ...(!lifts && { gain: band.gain }) }));
  const width = isShelf(band) ? SHELF_Q : Q;
  const widen = (factor: number) => change({ [width.name]: settle(width, Number(band[width.name]) * factor) });
  const within = ({ min, max }: Slider, value: number) => Math.min(max, Math.max(min, value));
  const drag = (event: PointerEvent) => {
    const handle = event.currentTarget as HTMLElement;
    if (event.type === "pointermove") return handle.hasPointerCapture(event.pointerId) && change(placeOf(event));
    handle.setPointerCapture(event.pointerId);
    adjust({ selected: index });
  };
  const scroll = (event: WheelEvent) => {
    event.preventDefault();
    widen(1.1 ** -Math.sign(event.deltaY));
  };
  const press = (event: KeyboardEvent) => {
    const [arrow, factor] = [ARROWS[event.key], Q_KEYS[event.key]];
    if (arrow) {
      change({ frequency: settle(FREQUENCY, hz * 2 ** (arrow[0] / 6)), gain: settle(GAIN, +band.gain + arrow[1]) });
    } else if (factor) widen(factor);
    else if (["Delete", "Backspace"].includes(event.key)) adjust(withBand(values, index, null));
    else return;
    event.preventDefault();
  };
  return html`<div
    class="handle band"
    role="slider"
    tabindex="0"
    data-selected=${values.selected === index}
    data-state=${band.state}
    aria-label="Band ${number}: arrows for frequency and gain, plus and minus for Q, Delete to remove"
    aria-valuemin=${FREQUENCY.min}
    aria-valuemax=${FREQUENCY.max}
    aria-valuenow=${within(FREQUENCY, hz)}
    aria-valuetext="${band.type} at ${format(FREQUENCY, hz)}, ${format(GAIN, band.gain)}, ${width.label} ${band[width.name]}"
    style="${placeAt(within(FREQUENCY, hz), lifts ? within(GAIN, +band.gain) : 0, EQ_RANGE)}; --colour: ${ResponsePlot.colour(number)}"
    @pointerdown=${drag}
    @pointermove=${drag}
    @wheel=${{ handleEvent: scroll, passive: false }}
    @focus=${() => adjust({ selected: index })}
    @keydown=${press}
  >
    ${number}
  </div>`;
}

/** A handle for each band, on a field where a double click adds one. */
export function bandHandles(values: Values, adjust: Adjust) {
  const add = (event: MouseEvent) => event.target === event.currentTarget && addBand(values, adjust, placeOf(event));
  let number = 0;
  return html`<div class="field eq" @dblclick=${add}>
    ${slotsOf(values).map((band, i) => (band ? handleView(values, adjust, band, i, ++number) : nothing))}
  </div>`;
}

/** The controls of the selected band. */
export function bandPanel(values: Values, adjust: Adjust) {
  const [slots, index] = [slotsOf(values), Number(values.selected)];
  const band = slots[index];
  const full = slots.filter(Boolean).length === MAX_BANDS;
  const change = (changes: Values) => adjust(withBand(values, index, { ...band, ...changes }));
  return html`
    <div class="bar bands">
      <h2>${band ? `Band ${slots.slice(0, index + 1).filter(Boolean).length}` : "No bands"}</h2>
      <button class="button" ?disabled=${full} @click=${() => addBand(values, adjust)}>Add a band</button>
      <button class="button" ?disabled=${!band} @click=${() => adjust(withBand(values, index, null))}>Remove</button>
    </div>
    ${band ? html`<div class="controls">${BAND_CONTROLS.map((each) => controlView(each, band, change))}</div>` : nothing}
  `;
}
