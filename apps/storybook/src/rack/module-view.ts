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
  /** An arrow key moves it. */
  nudge(id: string, right: number, down: number): void;
  remove(id: string): void;
}

const NUDGE = 20;
const ARROWS: Record<string, [right: number, down: number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowDown: [0, 1],
  ArrowUp: [0, -1],
};
const DISPLAYS = {
  curve: html`<bt-response no-spectrum></bt-response>`,
  scope: html`<bt-scope></bt-scope>`,
};

const nameOfEnd = ({ id, side, name }: End) => `${id} ${side} ${name}`;

/** The socket that an element is part of. Its label counts too. */
export function endAt(element: Element | null): End | undefined {
  const [id, side, name] = element?.closest<HTMLElement>("[data-end]")?.dataset.end?.split(" ") ?? [];
  return id ? { id, side: side as End["side"], name } : undefined;
}

/** A module's face, which is drawn once. A click anywhere on it gives it the focus. */
export function moduleView(module: Module, emit: unknown, requests: Requests) {
  const { id } = module;
  const { inputs, outputs, display } = kindOf(module);
  const press = (event: KeyboardEvent) => {
    const arrow = ARROWS[event.key];
    if (event.altKey || event.ctrlKey || event.metaKey || endAt(event.target as Element)) return;
    if (!arrow && event.key !== "Delete" && event.key !== "Backspace") return;
    event.preventDefault();
    if (arrow) requests.nudge(id, NUDGE * arrow[0], NUDGE * arrow[1]);
    // The focus goes on to another module, which a key that is held would remove too.
    else if (!event.repeat) requests.remove(id);
  };
  const socketView = (side: End["side"]) => (socket: Socket) => {
    const { name, label, notes, depth } = socket;
    return html`<button
      class="socket ${side} ${notes ? "notes" : depth ? "signal" : "audio"}"
      data-end=${nameOfEnd({ id, side, name })}
      aria-label="${label}: ${side} of ${nameOf(module)}"
      @click=${() => requests.choose({ id, side, name })}
    >
      <rete-ref .data=${{ type: "socket", side, key: name, nodeId: id, payload: socket }} .emit=${emit}></rete-ref>
      ${label}
    </button>`;
  };
  return html`
    <div class="module" data-id=${id} role="group" aria-label=${nameOf(module)} tabindex="-1" @keydown=${press}>
      <button
        class="title"
        title="Enter goes to its controls, arrows move it, and Delete removes it"
        @click=${({ detail }: MouseEvent) => requests.select(id, detail === 0)}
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

export function markChosen(board: Element, id: string, end: End | undefined): void {
  for (const face of board.querySelectorAll<HTMLElement>("[data-id]"))
    face.classList.toggle("chosen", face.dataset.id === id);
  for (const socket of board.querySelectorAll<HTMLElement>("[data-end]"))
    socket.classList.toggle("chosen", socket.dataset.end === (end && nameOfEnd(end)));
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
