import { html, nothing } from "lit";
import type * as Tone from "tone";
import { curvesOf } from "./curves.js";
import type { Socket } from "./kind.js";
import { kindOf, nameOf, type Module } from "./rack.js";

/** One end of a cable. */
export interface End {
  id: string;
  side: "input" | "output";
  name: string;
}

/** What the visitor can ask of a rack. */
export interface Requests {
  /** @param moved - The key of a cable whose end was pulled out to make this one. */
  join(first: End, second: End, moved?: string): void;
  /** A socket was tapped, or chosen from the keyboard. */
  choose(end: End): void;
  unplug(key: string): void;
  /** @param enter - Whether the focus goes on to its controls. */
  select(id: string, enter?: boolean): void;
  move(id: string, x: number, y: number): void;
  remove(id: string): void;
}

const NUDGE = 20;
const ARROWS: Record<string, [right: number, up: number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowDown: [0, -1],
  ArrowUp: [0, 1],
};
const DISPLAYS = {
  curve: html`<bt-response no-spectrum></bt-response>`,
  scope: html`<bt-scope></bt-scope>`,
};

/** A module's face. It is drawn once, so `current` gives the module as it is by now. */
export function moduleView(current: () => Module, emit: unknown, requests: Requests) {
  const module = current();
  const { id } = module;
  const { inputs, outputs, display } = kindOf(module);
  const press = (event: KeyboardEvent) => {
    const [arrow, { x, y }] = [ARROWS[event.key], current()];
    if (arrow) requests.move(id, x + NUDGE * arrow[0], y - NUDGE * arrow[1]);
    else if (event.key === "Delete" || event.key === "Backspace") requests.remove(id);
    else return;
    event.preventDefault();
  };
  // A drag is Rete's to follow.
  const socketView = (side: End["side"]) => (socket: Socket) => {
    const { name, label, notes, depth } = socket;
    return html`<button
      class="socket ${side} ${notes ? "notes" : depth ? "signal" : "audio"}"
      data-end="${id} ${side} ${name}"
      aria-label="${label}: ${side} of ${nameOf(module)}"
      @click=${() => requests.choose({ id, side, name })}
    >
      <rete-ref .data=${{ type: "socket", side, key: name, nodeId: id, payload: socket }} .emit=${emit}></rete-ref>
      ${label}
    </button>`;
  };
  return html`
    <div class="module" data-id=${id} role="group" aria-label=${nameOf(module)}>
      <button
        class="title"
        title="Enter goes to its controls, arrows move it, and Delete removes it"
        @click=${({ detail }: MouseEvent) => requests.select(id, detail === 0)}
        @keydown=${press}
      >
        ${nameOf(module)}
      </button>
      ${display ? DISPLAYS[display] : nothing}
      <div class="sockets">
        <div>${inputs.map(socketView("input"))}</div>
        <div>${outputs.map(socketView("output"))}</div>
      </div>
    </div>
  `;
}

/** Gives each module's display its node. */
export function bindDisplays(board: Element, nodes?: ReadonlyMap<string, Tone.ToneAudioNode>): void {
  for (const face of board.querySelectorAll<HTMLElement>("[data-id]")) {
    const node = nodes?.get(face.dataset.id ?? "");
    const [first, ...curves] = curvesOf(node);
    Object.assign(face.querySelector("bt-response") ?? {}, { node: first?.node, curves });
    Object.assign(face.querySelector("bt-scope") ?? {}, { node });
  }
}
