import { html, nothing } from "lit";
import {
  format,
  settle,
  type Choice,
  type Control,
  type Slider,
  type Value,
  type Values,
} from "../controls/controls.js";
import "./controls.css";
import { ignoreScrolling } from "./swipe.js";

type Adjust = (changes: Values) => void;

/** The steps of a logarithmic slider. */
const NOTCHES = 200;

function sliderView(slider: Slider, values: Values, idle: boolean, adjust: Adjust) {
  const value = Number(values[slider.name]);
  const actual = slider.inEffect?.(values) ?? value;
  const text = format(slider, actual);
  const { name, label, min, max, step } = slider;
  const notches = step ? Math.round((max - min) / step) : NOTCHES;
  const held = Math.min(Math.max(value, min), max);
  const position = step ? (held - min) / (max - min) : Math.log(held / min) / Math.log(max / min);
  const move = ({ target }: Event) => {
    const share = (target as HTMLInputElement).valueAsNumber / notches;
    adjust({ [name]: settle(slider, step ? min + (max - min) * share : min * (max / min) ** share) });
  };
  return html`
    <label class="control">
      <span>${label}</span>
      <b aria-hidden="true">${text}</b>
      <input
        type="range"
        name=${name}
        ?disabled=${idle}
        max=${notches}
        .value=${String(Math.round(position * notches))}
        aria-valuetext=${text}
        style="--share: ${position}"
        @pointerdown=${ignoreScrolling}
        @input=${move}
      />
      ${actual === value ? nothing : html`<small>The nearest there is to ${format(slider, value)}</small>`}
    </label>
  `;
}

function choiceView(choice: Choice, value: Value, idle: boolean, adjust: Adjust) {
  const { name, label } = choice;
  const options = choice.options.includes(value) ? choice.options : [...choice.options, value];
  if (choice.options.length <= 2) {
    return html`
      <div class="control switch" role="group" aria-label=${label}>
        <span>${label}</span>
        <div>
          ${options.map(
            (option) =>
              html`<button aria-pressed=${option === value} @click=${() => adjust({ [name]: option })}>
                ${format(choice, option)}
              </button>`,
          )}
        </div>
      </div>
    `;
  }
  const choose = ({ target }: Event) => adjust({ [name]: options[(target as HTMLSelectElement).selectedIndex] });
  return html`
    <label class="control">
      <span>${label}</span>
      <select name=${name} ?disabled=${idle} @change=${choose}>
        ${options.map((option) => html`<option .selected=${option === value}>${format(choice, option)}</option>`)}
      </select>
    </label>
  `;
}

export function controlView(control: Control, values: Values, adjust: Adjust) {
  const [value, idle] = [values[control.name], control.applies?.(values) === false];
  return "options" in control ? choiceView(control, value, idle, adjust) : sliderView(control, values, idle, adjust);
}
