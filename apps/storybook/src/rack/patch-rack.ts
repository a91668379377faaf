import { directionOf, History, type Direction } from "@buttertone/ui/history";
import type { KeyboardNote } from "buttertone/ui";
import { html, nothing, type PropertyValues } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { live } from "lit/directives/live.js";
import type { Values } from "../controls/controls.js";
import type { StageAccess } from "../stage/instrument.js";
import { define, PageElement } from "../ui/element.js";
import "../ui/sound-picker.js";
import type { Board, Look } from "./board.js";
import { inspectorView } from "./inspector.js";
import { addInOrder } from "./layout.js";
import { bindDisplays, markChosen, type End, type Requests } from "./module-view.js";
import { KINDS, type KindName } from "./modules.js";
import { PRESETS } from "./presets.js";
import { change, has, keyOf, moduleOf, nameOf, plug, rackOf, remove, unplug, valuesOf, type Rack } from "./rack.js";
import "./rack.css";
import "./script-view.js";

interface Step {
  rack: string;
  /** Whether the step leads to other work, as after Reset or a link, and not to a version of the same work. */
  isOtherWork: boolean;
}

/** The view shrinks no further for a new module, so that the labels can still be read. */
const READABLE_ZOOM = 0.55;

const chosenIn = ({ target }: Event) => (target as HTMLFormElement).querySelector("select")?.value ?? "";

/** The rack's editor. The patch itself is among the page's values, which it changes through its stage. */
export class PatchRack extends PageElement {
  static override properties = { values: { attribute: false }, stage: { attribute: false } };
  declare values: Values;
  declare stage: StageAccess;
  board: Board | undefined;
  private readonly history = new History<Step>();
  private selected = "filter";
  /** Whether the visitor has chosen a module, and not closed its controls since. */
  private inspecting = false;
  /** The first end of a cable that is being made by taps or from the keyboard. */
  private loose: End | undefined;
  /** The starting patch that the visitor has picked from the list since the rack last changed. */
  private picked: string | undefined;
  /** The rack as this editor last left it. */
  private known: string | undefined;
  /** What the board is to do once it shows the rack. */
  private next: Look = {};
  private focused: Element | null = null;

  private get rack(): Rack {
    return rackOf(this.values);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener("keydown", this.shortcut, { signal: this.lifetime });
  }

  /** A rack that comes from outside, as after Reset, is a step that can be undone. The work that it leaves is then kept. */
  protected override willUpdate(changed: PropertyValues<this>): void {
    const rack = String(this.values.rack);
    if (this.contains(document.activeElement)) this.focused = document.activeElement;
    if (changed.has("values") && rack !== this.known) {
      if (this.known) this.history.record({ rack: this.known, isOtherWork: true });
      this.know({ rack, isOtherWork: true });
    }
    if (!moduleOf(this.rack, this.selected)) this.selected = "output";
    if (this.loose && !moduleOf(this.rack, this.loose.id)) this.loose = undefined;
  }

  protected override firstUpdated(): void {
    void import("./board.js").then(({ Board }) => {
      if (!this.isConnected) return;
      this.board = new Board(this.find(".board"), this.requests, this.lifetime);
      this.requestUpdate();
    });
  }

  protected override updated(): void {
    const { board, next } = this;
    if (!board) return;
    this.next = {};
    void board.show(this.rack, next).then(() => {
      markChosen(this, this.selected, this.loose);
      bindDisplays(this, this.stage.run?.rig.nodes);
      this.keepFocus();
    });
  }

  /** What had the focus may have gone with its module or its cable. */
  private keepFocus(): void {
    if (!this.focused || this.focused.isConnected) return;
    this.focused = null;
    if (document.activeElement === document.body)
      this.querySelector<HTMLElement>(".module.chosen .title")?.focus({ preventScroll: true });
  }

  private know({ rack, isOtherWork }: Step): void {
    [this.known, this.picked] = [rack, undefined];
    if (isOtherWork) [this.next, this.loose] = [{ fit: {} }, undefined];
  }

  private become(step: Step): void {
    const { rack, isOtherWork } = step;
    this.values = { ...this.values, rack };
    this.know(step);
    if (isOtherWork) this.stage.replace({ rack }, "Undo");
    else this.stage.adjust({ rack });
  }

  private edit(make: (rack: Rack) => Rack, gesture?: string): void {
    void this.attempt(() => {
      const [before, rack] = [String(this.values.rack), JSON.stringify(make(this.rack))];
      if (rack === before) return;
      this.history.record({ rack: before, isOtherWork: false }, gesture);
      this.become({ rack, isOtherWork: false });
    });
  }

  private travel(direction: Direction): void {
    const step = this.history.travel(direction, ({ isOtherWork }) => ({ rack: String(this.values.rack), isOtherWork }));
    void this.attempt(() => step && this.become(step));
  }

  private readonly requests: Requests = {
    join: (first, second, moved = "") => {
      const [from, to] = first.side === "output" ? [first, second] : [second, first];
      const cable = { from: from.id, output: from.name, to: to.id, input: to.name };
      this.loose = undefined;
      this.edit((rack) => (keyOf(cable) === moved ? rack : plug(unplug(rack, moved), cable)));
    },
    choose: (end) => {
      const first = this.loose;
      this.inspecting = false;
      this.showProblem("");
      if (first && first.side !== end.side) this.requests.join(first, end);
      else this.loose = first?.id === end.id && first.name === end.name ? undefined : end;
    },
    unplug: (key) => this.edit((rack) => unplug(rack, key)),
    select: (id, enter) => {
      this.selected = id;
      this.requestUpdate();
      if (enter === undefined) return;
      this.inspecting = true;
      if (enter)
        void this.updateComplete.then(() =>
          this.querySelector<HTMLElement>(".inspector :is(input, select):enabled")?.focus(),
        );
    },
    move: (id, x, y) => this.edit((rack) => change(rack, id, { x, y }), `move ${id}`),
    nudge: (id, right, down) => {
      const { x, y } = moduleOf(this.rack, id);
      this.next.reveal = id;
      this.requests.move(id, x + right, y + down);
    },
    remove: (id) =>
      this.edit((rack) => {
        const smaller = remove(rack, id);
        const place = rack.modules.indexOf(moduleOf(rack, id));
        this.selected = smaller.modules[Math.max(place - 1, 0)].id;
        this.inspecting = false;
        return smaller;
      }),
  };

  private readonly shortcut = (event: KeyboardEvent) => {
    if ((event.target as Element).closest?.("textarea, input:not([type=range], [type=file])")) return;
    const direction = directionOf(event);
    if (direction) {
      event.preventDefault();
      this.travel(direction);
    } else if (event.key === "Escape") {
      this.loose = undefined;
      this.showProblem("");
    }
  };

  private readonly addModule = (event: SubmitEvent) => {
    event.preventDefault();
    this.edit((rack) => {
      const grown = addInOrder(rack, chosenIn(event) as KindName);
      this.selected = grown.modules[rack.modules.length].id;
      this.next = { fit: { leastZoom: READABLE_ZOOM }, reveal: this.selected };
      return grown;
    });
  };

  private readonly openPreset = (event: SubmitEvent) => {
    event.preventDefault();
    const name = chosenIn(event);
    void this.attempt(() => {
      if (!name) throw new Error("Choose a starting patch from the list first.");
      this.stage.replace(valuesOf(PRESETS[name]), "a starting patch");
    });
  };

  /** The lists' buttons act, so that the keyboard can move through a list. */
  private toolsView() {
    const { history, values } = this;
    const names = Object.keys(PRESETS);
    const shown = this.picked ?? names.find((name) => valuesOf(PRESETS[name]).rack === values.rack) ?? "";
    const pick = ({ target }: Event) => (this.picked = (target as HTMLSelectElement).value);
    const kinds = Object.entries(KINDS).filter(([name]) => name !== "output");
    return html`<div class="bar tools">
      <form @submit=${this.openPreset}>
        <select aria-label="Starting patch" @change=${pick}>
          <option value="" disabled .selected=${live(!shown)}>Start from…</option>
          ${names.map((name) => html`<option .selected=${live(name === shown)}>${name}</option>`)}
        </select>
        <button class="button">Open</button>
      </form>
      <form @submit=${this.addModule}>
        <select aria-label="Module">
          ${kinds.map(([name, { label }]) => html`<option value=${name}>${label}</option>`)}
        </select>
        <button class="button">Add</button>
      </form>
      <div>
        <button class="button" ?disabled=${!history.canUndo} @click=${() => this.travel("undo")}>Undo</button>
        <button class="button" ?disabled=${!history.canRedo} @click=${() => this.travel("redo")}>Redo</button>
        <button class="button fit" @click=${() => this.board?.fit()}>Fit</button>
      </div>
    </div>`;
  }

  /** What stays in sight at the foot of the board: its messages, and what the visitor plays it with. */
  private dockView(rack: Rack) {
    const { loose, stage } = this;
    const hint = loose && `A cable from ${nameOf(moduleOf(rack, loose.id))}: choose its other end, or this one again.`;
    const play = ({ detail }: CustomEvent<KeyboardNote>) => stage.note(detail);
    return html`<div class="dock">
      <div class="messages">
        ${this.problemView()}
        <p class="hint" role="status">${hint ?? nothing}</p>
      </div>
      <sound-picker .playing=${stage.sound !== undefined} ?hidden=${!has(rack, "sound")}></sound-picker>
      ${has(rack, "keyboard") ? html`<bt-keyboard @input=${play}></bt-keyboard>` : nothing}
    </div>`;
  }

  protected override render() {
    const { rack, requests } = this;
    const module = moduleOf(rack, this.selected);
    const inspector = inspectorView(rack, module, this.inspecting, {
      close: () => ((this.inspecting = false), this.requestUpdate()),
      turn: (values) => this.edit((now) => change(now, module.id, { values }), `${module.id} ${Object.keys(values)}`),
      unplug: requests.unplug,
      remove: () => requests.remove(module.id),
    });
    return html`
      <div class="card">
        ${this.toolsView()}
        <div class="view">
          <div class="board" role="group" aria-label="Modules and cables"></div>
          ${this.dockView(rack)}
        </div>
        ${keyed(module.id, inspector)}
      </div>
      <rack-script class="script" .rack=${rack} .sound=${this.stage.sound}></rack-script>
    `;
  }
}

define("patch-rack", PatchRack);
