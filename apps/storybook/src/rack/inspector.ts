import { html } from "lit";
import type { Values } from "../controls/controls.js";
import { controlView } from "../ui/control-view.js";
import { keyOf, kindOf, moduleOf, nameOf, socketsOf, type Cable, type Module, type Rack } from "./rack.js";

interface Actions {
  turn(values: Values): void;
  unplug(key: string): void;
  remove(): void;
  close(): void;
}

/** The selected module's controls and cables, at full size. On a phone they are a sheet over the board while `isOpen`. */
export function inspectorView(rack: Rack, module: Module, isOpen: boolean, { turn, unplug, remove, close }: Actions) {
  const { controls, inputs } = kindOf(module);
  const cables = rack.cables.filter(({ from, to }) => from === module.id || to === module.id);
  const plugged = inputs.filter(({ name }) => cables.some(({ to, input }) => to === module.id && input === name));
  const shown = [...controls, ...plugged.flatMap(({ depth }) => depth ?? [])];
  const cableView = (cable: Cable) => {
    const [output, input] = socketsOf(rack, cable);
    const [from, to] = [cable.from, cable.to].map((id) => nameOf(moduleOf(rack, id)));
    const text = `${from} ${output.label} → ${to} ${input.label}`;
    return html`<button class="button" aria-label="Unplug ${text}" @click=${() => unplug(keyOf(cable))}>
      ${text} ✕
    </button>`;
  };
  return html`
    <section class="inspector" aria-label="The selected module" ?data-open=${isOpen}>
      <div class="bar">
        <h2>${nameOf(module)}</h2>
        <button class="button" ?disabled=${module.kind === "output"} @click=${remove}>Remove</button>
        <button class="button close" @click=${close}>Close</button>
      </div>
      <div class="controls">${shown.map((control) => controlView(control, module.values, turn))}</div>
      <div class="bar cables">${cables.map(cableView)}</div>
    </section>
  `;
}
