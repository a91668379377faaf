import { html, nothing } from "lit";
import { ARROWS } from "../ui/handle.js";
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
  join(first: End, second: End): void;
  /** A socket was tapped, or chosen from the keyboard. */
  choose(end: End): void;
  unplug(key: string): void;
  select(id: string): void;
  move(id: string, x: number, y: number): void;
  remove(id: string): void;
}

const NUDGE = 20;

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
        title="Arrows move it, and Delete removes it"
        @focus=${() => requests.select(id)}
        @keydown=${press}
      >
        ${nameOf(module)}
      </button>
      ${display ? html`<svg class=${display} viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true"><path></path></svg>` : nothing}
      <div class="sockets">
        <div>${inputs.map(socketView("input"))}</div>
        <div>${outputs.map(socketView("output"))}</div>
      </div>
    </div>
  `;
}

/** Draws lines of heights, from 0 to 1, on each module's display. */
export function drawTraces(board: Element, traces: Record<string, number[][]>): void {
  const line = (heights: number[]) =>
    `M${heights.map((height, i) => `${((100 * i) / (heights.length - 1)).toFixed(1)} ${(100 - 100 * (height || 0)).toFixed(1)}`).join("L")}`;
  for (const [id, lines] of Object.entries(traces)) {
    board.querySelector(`[data-id="${id}"] path`)?.setAttribute("d", lines.map(line).join(""));
  }
}
