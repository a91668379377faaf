import { refuse } from "@buttertone/core/check";
import { html, type PropertyValues } from "lit";
import { live } from "lit/directives/live.js";
import type { AnyNode } from "../shared/binding.js";
import { BoundOption, OPTION_PROPERTIES, problemView } from "../shared/bound-option.js";
import { CheckedElement, stop } from "../shared/checked-element.js";
import { format } from "../shared/numbers.js";
import { nameInPage } from "../shared/page-name.js";
import { theme } from "../shared/theme.js";
import { Watch } from "../shared/watch.js";
import { selectStyles } from "./select.styles.js";

const isChoice = (value: unknown) => /string|number|boolean/.test(typeof value);

/**
 * `<bt-select>` is a menu of the values that an option of a node can have, or a switch if they are true and false.
 *
 * @example
 * ```ts
 * import * as Tone from "tone";
 * import { Filter } from "buttertone";
 * import "buttertone/ui";
 *
 * const filter = new Filter(800, "lowpass", -24).toDestination();
 * new Tone.Oscillator({ frequency: 110, type: "sawtooth", volume: -14 }).connect(filter).start();
 *
 * const select = document.body.appendChild(document.createElement("bt-select"));
 * select.node = filter;
 * select.option = "family";
 * ```
 * @fires input - The user has made a choice. `detail.value` is the new value, and `detail.option` is its option.
 * @fires change - It follows each `input` at once. Its `detail` is the same.
 * @csspart label - The label.
 * @csspart select - The menu, a `<select>`.
 * @csspart switch - The switch, a checkbox.
 * @csspart problem - The message about a wrong path or a refused value.
 */
export class SelectElement extends CheckedElement {
  /** @internal */
  static override properties = {
    ...OPTION_PROPERTIES,
    choices: {
      attribute: false,
      check: (name: string, value: unknown) =>
        Array.isArray(value) && value.every(isChoice) ? value : refuse(name, value, "an array of texts or numbers"),
    },
  };
  /** @internal */
  static override styles = [theme, selectStyles];
  /** @internal So that a `<label>` can name it, and give it the focus. */
  static formAssociated = true;
  /** @internal */
  static override shadowRootOptions = { ...CheckedElement.shadowRootOptions, delegatesFocus: true };

  /** The node whose `option` it sets: one of ours, or of Tone's. */
  declare node: AnyNode | undefined;
  /** The path of a choice in the node's `get()`, such as "oscillator.type". */
  declare option: string | undefined;
  /** The text above it. */
  declare label: string | undefined;
  /** The values to offer. Default: all that the option can have. */
  declare choices: readonly (string | number | boolean)[] | undefined;

  private readonly bound = new BoundOption("choice", (value) =>
    this.choices ? isChoice(value) : typeof value === "boolean",
  );
  private readonly watch = new Watch(
    this,
    () => this.look(),
    undefined,
    () => this.bound.binding?.clock,
  );
  private readonly internals = this.attachInternals();
  /** What the page calls it. */
  private seen = "";

  /** The option's value. To change it, call the node's `set`. */
  get value(): string | number | boolean | undefined {
    this.bound.binding?.refresh(true);
    if (this.bound.look(this.node, this.option)) this.requestUpdate();
    return this.bound.value as SelectElement["value"];
  }

  private look(): boolean {
    const { bound, seen } = this;
    this.seen = nameInPage(this, this.internals);
    const { value, description, problem } = bound;
    bound.look(this.node, this.option);
    return (
      this.seen !== seen || bound.value !== value || bound.description !== description || bound.problem !== problem
    );
  }

  private choose(value: unknown): void {
    const isTaken = this.bound.write(value);
    this.watch.wake();
    this.requestUpdate();
    if (isTaken) for (const type of ["input", "change"] as const) this.emit(type, { value, option: this.option });
  }

  /** @internal */
  protected override willUpdate(changed: PropertyValues): void {
    if (changed.size === 0) return;
    this.bound.forget();
    this.look();
    this.watch.wake();
  }

  private menuView(name: string) {
    const { value, description } = this.bound;
    const offered: readonly unknown[] = this.choices ?? description?.choices ?? [];
    // Code may have set one that is not offered, such as "sine4", or a curve of its own.
    const choices = offered.includes(value) ? offered : [...offered, value];
    const textOf = (choice: unknown = "–") =>
      typeof choice === "number"
        ? format(choice, description?.unit)
        : Array.isArray(choice)
          ? "custom"
          : String(choice);
    return html`<select
      part="select"
      aria-label=${name}
      ?disabled=${value === undefined}
      @input=${stop}
      @change=${({ target }: Event) => this.choose(choices[(target as HTMLSelectElement).selectedIndex])}
    >
      ${choices.map((choice) => html`<option .selected=${live(choice === value)}>${textOf(choice)}</option>`)}
    </select>`;
  }

  /** @internal */
  protected override render() {
    const { value, problem, label: own } = this.bound;
    if (value === undefined && problem) return problemView(problem);
    const { label = own || "Choice" } = this;
    const name = nameInPage(this, this.internals) || label;
    const control =
      typeof value === "boolean"
        ? html`<input
            part="switch"
            type="checkbox"
            role="switch"
            aria-label=${name}
            .checked=${live(value)}
            @input=${stop}
            @change=${() => this.choose(!value)}
          />`
        : this.menuView(name);
    return html`<label><span part="label" aria-hidden="true">${label}</span>${control}</label>${problemView(problem)}`;
  }
}
