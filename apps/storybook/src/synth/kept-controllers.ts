/** The MIDI controllers that the page's knobs have learnt. They belong to the visitor's hardware, and to no patch. */
import type { PanelEdit, PanelElement } from "buttertone/ui";
import { Shelf } from "../storage/shelf.js";
import { SYNTH_PAGE } from "../storage/synth-patches.js";

const shelf = new Shelf(`${SYNTH_PAGE}:midi`);

/** Gives a panel the controllers that were kept, and keeps those that it learns. */
export function keepControllers(panel: PanelElement): void {
  try {
    panel.midiMap = JSON.parse(shelf.current ?? "{}");
  } catch {
    // Storage is blocked, or what it holds is no map. The knobs start with no controllers.
  }
  panel.addEventListener("change", (event) => {
    try {
      if ((event as CustomEvent<PanelEdit>).detail.action === "midi") shelf.current = JSON.stringify(panel.midiMap);
    } catch {
      // The page says already that it cannot keep anything.
    }
  });
}
