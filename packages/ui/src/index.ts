/**
 * Custom elements that show and control real nodes. Importing this module defines them.
 *
 * @module buttertone/ui
 */
import { EnvelopeElement } from "./envelope/envelope.js";
import { EQElement } from "./eq/eq.js";
import { KeyboardElement } from "./keyboard/keyboard.js";
import { KnobElement } from "./knob/knob.js";
import { PanelElement } from "./panel/panel.js";
import { ResponseElement } from "./response/response.js";
import { ScopeElement } from "./scope/scope.js";
import { SelectElement } from "./select/select.js";

export { EQElement, KeyboardElement, KnobElement, ResponseElement, ScopeElement };
export { EnvelopeElement, PanelElement, SelectElement };
export { getMidiMap, setMidiMap, type MidiMap } from "./knob/midi-map.js";
export type { AnyNode, MidiControl } from "./shared/binding.js";
export type { EQEdit } from "./eq/eq.js";
export type { KeyboardNote } from "./keyboard/held-keys.js";
export type { Instrument } from "./keyboard/keyboard.js";
export type { PanelEdit } from "./panel/panel.js";
export type { FilterEdit } from "./plot/filter-handle.js";
export type { Curve, HasResponse } from "./plot/plot.js";
export type { AnyParam } from "./shared/params.js";

const ELEMENTS = {
  "bt-response": ResponseElement,
  "bt-eq": EQElement,
  "bt-knob": KnobElement,
  "bt-select": SelectElement,
  "bt-envelope": EnvelopeElement,
  "bt-keyboard": KeyboardElement,
  "bt-scope": ScopeElement,
  "bt-panel": PanelElement,
};

// A hot reload, or a second copy of the package, runs this again, and a name can be defined only once.
for (const [name, element] of Object.entries(ELEMENTS))
  if (!customElements.get(name)) customElements.define(name, element);

declare global {
  interface HTMLElementTagNameMap {
    "bt-response": ResponseElement;
    "bt-eq": EQElement;
    "bt-knob": KnobElement;
    "bt-select": SelectElement;
    "bt-envelope": EnvelopeElement;
    "bt-keyboard": KeyboardElement;
    "bt-scope": ScopeElement;
    "bt-panel": PanelElement;
  }
}
