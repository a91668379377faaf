/** The inputs of the EQ editor. Their own events stay inside it, since it fires events of the same names. */
import { checkRange } from "@buttertone/core/check";
import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { toDigits } from "../shared/numbers.js";
import { numeric } from "../shared/properties.js";

export interface NumberField {
  label: string;
  value: number;
  min: number;
  max: number;
  disabled?: boolean;
}

export const keepInside = (event: Event) => event.stopPropagation();

/**
 * @param owner - Goes before the label for screen readers and in errors, as in "Band 3".
 * @param take - Is given a function that returns the typed value, or throws if that is bad.
 */
export function numberField(owner: string, field: NumberField, take: (read: () => number) => void) {
  const { label, value, min, max, disabled } = field;
  const [name, shown] = [`${owner} ${label}`.trim(), String(toDigits(value, 5))];
  const change = ({ target }: Event) => {
    const input = target as HTMLInputElement;
    const typed = input.value;
    // It shows the node's value, which a refusal leaves as it was.
    input.value = shown;
    take(() => checkRange(name, numeric(typed), min, max));
  };
  return html`<label class="typed">
    <span>${label}</span>
    <input type="number" step="any" aria-label=${name} .value=${shown} ?disabled=${disabled} @change=${change} />
  </label>`;
}

export interface ChoiceField<T> {
  label: string;
  choices: readonly T[];
  value: T;
  /** Whether a preset can hold a choice. The others are listed apart. Default: all. */
  fitsPreset?(choice: T): boolean;
}

export function choiceField<T>(owner: string, field: ChoiceField<T>, take: (value: T) => void) {
  const { label, choices, value, fitsPreset = () => true } = field;
  const options = choices.includes(value) ? choices : [...choices, value];
  const apart = options.filter((option) => !fitsPreset(option));
  const change = ({ target }: Event) => {
    const select = target as HTMLSelectElement;
    const chosen = options.find((option) => String(option) === select.value) ?? value;
    select.value = String(value);
    take(chosen);
  };
  const optionView = (option: T) => html`<option .selected=${live(option === value)}>${option}</option>`;
  return html`<label class="choice">
    <span>${label}</span>
    <select aria-label="${owner} ${label}" @change=${change}>
      ${options.filter((option) => !apart.includes(option)).map(optionView)}
      ${apart.length > 0 ? html`<optgroup label="Not in a downloaded preset">${apart.map(optionView)}</optgroup>` : nothing}
    </select>
  </label>`;
}
