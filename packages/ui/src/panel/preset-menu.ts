import { refuse } from "@buttertone/core/check";
import { isPatch, valueAt } from "@buttertone/tone/describe";
import { html } from "lit";
import { live } from "lit/directives/live.js";
import { differences, type Settings } from "../shared/options.js";
import { isObject } from "./preset-file.js";

type Presets = Record<string, object>;

export function checkPresets(name: string, presets: unknown): unknown {
  const allowed = "an object that has each preset's options under its name";
  return isObject(presets) && Object.values(presets).every(isObject) ? presets : refuse(name, presets, allowed);
}

/** Whether a node is set as a preset says. Only a patch's modules and cables must all be named in it. */
function isSetAs(settings: Settings, preset: object): boolean {
  const isNamed = (keys: string[]) => valueAt(preset, keys) !== undefined || (keys.length === 2 && isPart(keys[0]));
  const isPart = (name: string) => isPatch(settings) && (name === "modules" || name === "cables");
  return !differences(preset, settings).some(isNamed);
}

/** The menu of a page's presets. It names the one that the node's settings came from, even if code has loaded it. */
export class PresetMenu {
  /** The preset that the settings came from. Undo puts it back with them. */
  origin: { name: string; settings: Settings; isEdited: boolean } | undefined;
  private isEdited = false;

  get name(): string | undefined {
    return this.origin?.name;
  }

  /**
   * The node has just been given these settings, from a preset or a file of this name.
   *
   * @param namesake - The page's preset of that name, if they came from a file, which may hold an edit of it.
   */
  take(name: string, settings: Settings, namesake?: object): void {
    this.isEdited = namesake !== undefined && !isSetAs(settings, namesake);
    this.origin = { name, settings, isEdited: this.isEdited };
  }

  /** @param isUsers - Whether the change was made with the panel's own controls. */
  follow(settings: Settings, presets: Presets, isUsers: boolean): void {
    const { origin } = this;
    this.isEdited = !origin || origin.isEdited || differences(origin.settings, settings).length > 0;
    if (!this.isEdited || isUsers) return;
    const name = Object.keys(presets).find((each) => each !== origin?.name && isSetAs(settings, presets[each]));
    if (name !== undefined) this.take(name, settings);
    else if (differences(origin?.settings.modules, settings.modules).some(({ length }) => length < 2))
      this.origin = undefined;
  }

  view(presets: Presets, choose: (name: string) => void) {
    const names = Object.keys(presets);
    const { name, isEdited } = this;
    const chosen = isEdited || name === undefined ? -1 : names.indexOf(name);
    const change = ({ target }: Event) => choose(names[(target as HTMLSelectElement).selectedIndex - 1]);
    // An edited preset is not the selected one, so that it can be chosen again.
    return html`<select part="presets" aria-label="Preset" @change=${change}>
      <option disabled ?hidden=${chosen >= 0} .selected=${live(chosen < 0)}>
        ${name === undefined ? "Choose a preset" : name + (isEdited ? " (edited)" : "")}
      </option>
      ${names.map((each, i) => html`<option .selected=${live(i === chosen)}>${each}</option>`)}
    </select>`;
  }
}
