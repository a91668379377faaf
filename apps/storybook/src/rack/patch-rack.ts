import { html, nothing, type PropertyValues } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { downloadPage } from "../editor/download.js";
import { OWN_SOUND_FILE } from "../audio/source.js";
import { toWav } from "../audio/wav.js";
import type { Values } from "../controls/controls.js";
import type { StageAccess } from "../stage/instrument.js";
import "../ui/code-block.js";
import { define, PageElement } from "../ui/element.js";
import type { Board } from "./board.js";
import { History } from "./history.js";
import { inspectorView } from "./inspector.js";
import { boxOf, freePlace, isInside } from "./layout.js";
import { linkTo, MAX_LINK_LENGTH } from "./link.js";
import { bindDisplays, type End, type Requests } from "./module-view.js";
import { KINDS, type KindName } from "./modules.js";
import { PRESETS } from "./presets.js";
import { add, change, keyOf, moduleOf, nameOf, plug, rackOf, remove, unplug, valuesOf, type Rack } from "./rack.js";
import "./rack.css";
import { scriptOf } from "./script.js";

const playsFile = ({ modules }: Rack) => modules.some(({ kind }) => kind === "sound");

function dataUrlOf(file: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = Object.assign(new FileReader(), { onload: () => resolve(String(reader.result)), onerror: reject });
    reader.readAsDataURL(file);
  });
}

/** The rack's editor. The patch itself is among the page's values, which it changes through its stage. */
export class PatchRack extends PageElement {
  static override properties = { values: { attribute: false }, stage: { attribute: false } };
  declare values: Values;
  declare stage: StageAccess;
  board: Board | undefined;
  private readonly history = new History();
  private selected = "filter";
  /** Whether the visitor has chosen a module, and not closed its controls since. */
  private inspecting = false;
  /** The first end of a cable that is being made by taps or from the keyboard. */
  private loose: End | undefined;
  private fits = true;
  /** The rack as this editor last left it. */
  private known: string | undefined;
  private newcomer: string | undefined;

  private get rack(): Rack {
    return rackOf(this.values);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    // On the window, since removing a module takes the focus away with it.
    addEventListener("keydown", this.shortcut);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener("keydown", this.shortcut);
    this.board?.destroy();
  }

  /** A rack that comes from outside, as after Reset, is a step that can be undone. The work that it leaves is then kept. */
  protected override willUpdate(changed: PropertyValues<this>): void {
    const rack = String(this.values.rack);
    if (!changed.has("values") || rack === this.known) return;
    if (this.known) this.history.record({ state: this.known, isOtherWork: true });
    this.known = rack;
    this.fits = true;
  }

  protected override firstUpdated(): void {
    void import("./board.js").then(({ Board }) => {
      if (!this.isConnected) return;
      this.board = new Board(this.find(".board"), this.requests);
      this.requestUpdate();
    });
  }

  protected override updated(): void {
    if (!this.board) return;
    const { newcomer } = this;
    void this.board.show(this.rack, this.fits).then(() => {
      if (newcomer) this.querySelector(`[data-id="${newcomer}"]`)?.scrollIntoView({ block: "nearest" });
      const loose = this.loose && Object.values(this.loose).join(" ");
      for (const part of this.querySelectorAll<HTMLElement>("[data-id], [data-end]")) {
        part.classList.toggle(
          "chosen",
          (part.dataset.id ?? part.dataset.end) === (part.dataset.id ? this.selected : loose),
        );
      }
      bindDisplays(this, this.stage.run?.rig.nodes);
    });
    this.fits = false;
    this.newcomer = undefined;
  }

  private edit(make: (rack: Rack) => Rack, gesture?: string): void {
    void this.attempt(() => {
      const [before, rack] = [String(this.values.rack), JSON.stringify(make(this.rack))];
      if (rack === before) return;
      this.history.record({ state: before, isOtherWork: false }, gesture);
      this.become(rack);
    });
  }

  private become(rack: string, isOtherWork = false): void {
    this.values = { ...this.values, rack };
    this.known = rack;
    if (isOtherWork) this.stage.replace({ rack }, "Undo");
    else this.stage.adjust({ rack });
  }

  private travel(back: boolean): void {
    const step = this.history.step(String(this.values.rack), back);
    this.fits ||= Boolean(step?.isOtherWork);
    void this.attempt(() => step && this.become(step.state, step.isOtherWork));
  }

  private readonly requests: Requests = {
    join: (first, second, moved = "") => {
      const [from, to] = first.side === "output" ? [first, second] : [second, first];
      const cable = { from: from.id, output: from.name, to: to.id, input: to.name };
      this.edit((rack) => (keyOf(cable) === moved ? rack : plug(unplug(rack, moved), cable)));
    },
    choose: (end) => {
      const first = this.loose;
      const joins = first && first.side !== end.side;
      const again = first?.id === end.id && first.name === end.name;
      this.loose = joins || again ? undefined : end;
      if (joins) this.requests.join(first, end);
      this.requestUpdate();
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
    remove: (id) => this.edit((rack) => remove(rack, id)),
  };

  private readonly shortcut = (event: KeyboardEvent) => {
    if ((event.target as Element).closest?.("textarea, input:not([type=range])")) return;
    if (event.key === "Escape") this.loose = undefined;
    else if ((event.ctrlKey || event.metaKey) && event.key.toLowerCase() === "z") this.travel(!event.shiftKey);
    else return;
    event.preventDefault();
    this.requestUpdate();
  };

  private addModule(kind: KindName): void {
    const view = this.board?.view ?? { x: 0, y: 0, width: 0, height: 0 };
    this.edit((rack) => {
      const { x, y } = freePlace(rack.modules, kind, view);
      const grown = add(rack, kind, x, y);
      const module = grown.modules[rack.modules.length];
      this.selected = this.newcomer = module.id;
      this.fits = !isInside(boxOf(module), view);
      return grown;
    });
  }

  private open(name: string): void {
    this.stage.replace(valuesOf(PRESETS[name]), "a starting patch");
  }

  private readonly download = () =>
    this.attempt(async () => {
      const [{ rack }, { sound }] = [this, this.stage];
      const url = sound && playsFile(rack) ? await dataUrlOf(await toWav(sound)) : undefined;
      await downloadPage("Buttertone rack", scriptOf(rack, url));
    });

  /** A list of things to do. Its button acts, so that the keyboard can move through the list. */
  private menuView(label: string, verb: string, entries: string[][], act: (value: string) => void) {
    const submit = (event: SubmitEvent) => {
      event.preventDefault();
      act((event.target as HTMLFormElement).querySelector("select")?.value ?? "");
    };
    return html`<form @submit=${submit}>
      <select aria-label=${label}>
        ${entries.map(([value, text]) => html`<option value=${value}>${text}</option>`)}
      </select>
      <button class="button">${verb}</button>
    </form>`;
  }

  private hint(): string | undefined {
    const { rack, loose } = this;
    const held = loose && moduleOf(rack, loose.id);
    if (held) return `A cable from ${nameOf(held)}: choose its other end, or this one again.`;
    const isUnused = this.stage.sound && !playsFile(rack);
    return isUnused ? "To hear your file, add the module “Your own sound” and connect it." : undefined;
  }

  protected override render() {
    const { rack, history, requests } = this;
    const module = moduleOf(rack, this.selected) ?? moduleOf(rack, "output");
    const kinds = Object.entries(KINDS).flatMap(([name, { label }]) => (name === "output" ? [] : [[name, label]]));
    const presets = Object.keys(PRESETS).map((name) => [name, name]);
    const link = linkTo(rack);
    const inspector = inspectorView(rack, module, this.inspecting, {
      close: () => ((this.inspecting = false), this.requestUpdate()),
      turn: (values) => this.edit((now) => change(now, module.id, { values }), `${module.id} ${Object.keys(values)}`),
      unplug: requests.unplug,
      remove: () => requests.remove(module.id),
    });
    return html`
      <div class="card">
        <div class="bar tools">
          ${this.menuView("Starting patch", "Open", presets, (name) => this.open(name))}
          ${this.menuView("Module", "Add", kinds, (kind) => this.addModule(kind as KindName))}
          <div>
            <button class="button" ?disabled=${!history.canUndo} @click=${() => this.travel(true)}>Undo</button>
            <button class="button" ?disabled=${!history.canRedo} @click=${() => this.travel(false)}>Redo</button>
            <button class="button fit" @click=${() => this.board?.fit()}>Fit</button>
          </div>
        </div>
        <div class="view">
          <div
            class="board"
            role="group"
            aria-label="Modules and cables"
            @focusin=${({ target }: Event) => (target as Element).matches(":focus-visible") && this.board?.reveal(target as Element)}
          ></div>
          ${this.problemView()}
          <p class="hint" role="status">${this.hint() ?? nothing}</p>
        </div>
        ${keyed(module.id, inspector)}
      </div>
      <div class="script">
        <code-block heading="Script" .code=${scriptOf(rack, this.stage.sound && OWN_SOUND_FILE)}></code-block>
        <div class="card bar">
          ${
            link
              ? html`<copy-button .text=${link} label="Copy link"></copy-button>`
              : html`<p class="quiet">This patch is past a link's ${MAX_LINK_LENGTH} characters.</p>`
          }
          <button class="button" @click=${this.download}>Download as a page</button>
        </div>
      </div>
    `;
  }
}

define("patch-rack", PatchRack);
