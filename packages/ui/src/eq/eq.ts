import { MAX_BANDS } from "@buttertone/core/preset";
import type { EQBand, EQBandOptions, ParametricEQ } from "@buttertone/tone";
import { presetOf, readPreset } from "@buttertone/tone/preset";
import { html, nothing, type PropertyValues } from "lit";
import { guard } from "lit/directives/guard.js";
import type { ToneAudioNode } from "tone";
import type { Point } from "../plot/filter-handle.js";
import { Handles } from "../plot/handles.js";
import { colourOf, Plot } from "../plot/plot.js";
import { plotStyles } from "../plot/plot.styles.js";
import { CheckedElement } from "../shared/checked-element.js";
import { contentOf, download, dropped, type Opener } from "../shared/files.js";
import { directionOf, type Direction } from "../shared/history.js";
import { historyButtons, NodeHistory } from "../shared/node-history.js";
import { toDigits, toStep } from "../shared/numbers.js";
import { isDriven, shownValueOf } from "../shared/params.js";
import { alive, number, objectWith } from "../shared/properties.js";
import { theme } from "../shared/theme.js";
import { Watch } from "../shared/watch.js";
import { bandListView, revealSelectedBand, settingsOf } from "./band-list.js";
import { EQ_MEMORY } from "./eq-memory.js";
import { eqStyles } from "./eq.styles.js";
import { keepInside, numberField } from "./fields.js";
import { openedMessage } from "./opened-message.js";
import { presetToolsView } from "./preset-tools.js";
import { downloadProblem, inEditorsTerms } from "./problems.js";

/** The `detail` of a `<bt-eq>`'s events. */
export interface EQEdit {
  action: "edit" | "add" | "remove" | "preset" | "undo" | "redo";
}

/** Reading all of an EQ's options is slow, so changes by code are looked for only this often. */
const CATCH_UP_MS = 140;
/** Enough for `readPreset` to see that a file is past its limit. */
const MOST_BYTES = 2e6;

/** It shows for as long as the EQ has the `settings` that it is about. */
interface Message {
  text: string;
  kind: "news" | "problem" | "download problem";
  settings: string;
}

/**
 * `<bt-eq>` is an editor for a ParametricEQ: add, drag, type and remove bands, undo, and open and save presets.
 *
 * @example
 * ```ts
 * import * as Tone from "tone";
 * import { ParametricEQ } from "buttertone";
 * import "buttertone/ui";
 *
 * const eq = new ParametricEQ([{ frequency: 200, gain: 6 }, { frequency: 3000, gain: -9, Q: 2 }]).toDestination();
 * new Tone.Noise({ type: "pink", volume: -12 }).connect(eq).start();
 *
 * document.body.appendChild(document.createElement("bt-eq")).node = eq;
 * ```
 * @fires input - The user has changed the EQ. `detail.action` is "edit", "add", "remove", "preset", "undo" or "redo".
 * @fires change - The user has finished a change, such as a drag. Its `detail` is the same.
 * @csspart plot - The area inside the axes.
 * @csspart curve - Each curve, an SVG path. That of the whole EQ is also `main-curve`.
 * @csspart spectrum - The spectrum, an SVG path.
 * @csspart handle - Each band's handle. One may also be `selected-handle`.
 * @csspart toolbar - Each row of buttons.
 * @csspart button - Each button. Undo and Redo are also `history-button`.
 * @csspart bands - The list of bands.
 * @csspart band - Each row of that list. One may also be `selected-band`.
 * @csspart presets - The section that opens and saves presets.
 * @cssprop --bt-plot-height - The height of the plot. Default 240px.
 */
export class EQElement extends CheckedElement {
  /** @internal */
  static override properties = {
    node: objectWith(["add", "remove", "getFrequencyResponse"], "a ParametricEQ"),
    output: objectWith(["connect"], "an audio node"),
    min: number(),
    max: number(),
  };
  /** @internal */
  static override styles = [theme, plotStyles, eqStyles];

  /** The ParametricEQ to edit. */
  declare node: ParametricEQ | undefined;
  /** The node whose spectrum is drawn behind the curve. Default: `node`. */
  declare output: ToneAudioNode | AudioNode | undefined;
  /** The gain at the bottom of the plot, in dB. Default -24. */
  declare min: number | undefined;
  /** The gain at the top of the plot, in dB. Default 24. */
  declare max: number | undefined;

  private readonly plot = new Plot();
  private readonly watch = new Watch(
    this,
    () => this.look(),
    () => this.plot.release(),
  );
  private readonly history = new NodeHistory(EQ_MEMORY);
  private caughtUpAt = -Infinity;
  private selected: EQBand | undefined;
  /** The action of a change that has not been finished. */
  private gesture: EQEdit["action"] | undefined;
  /** The EQ's settings when it was last looked at, as text. */
  private settings = "";
  private message: Message | undefined;
  private readonly handles = new Handles<EQBand>({
    select: (band) => this.select(band),
    edit: (change) => this.edit("edit", change),
    finish: () => this.finish(),
    add: (point) => this.addBand(point),
    remove: (band) => this.removeBand(band),
  });

  /** Takes back the last change, whether the user or code made it. */
  undo(): void {
    this.travel("undo");
  }

  /** Makes a change again that was undone. */
  redo(): void {
    this.travel("redo");
  }

  /**
   * Opens an Equalizer APO preset as the user would: it can be undone, and a fault is shown in the editor.
   *
   * @param source - Its text, its file, or the file's bytes.
   * @param name - What to call it in the message.
   */
  async openPreset(source: string | Blob | BufferSource, name = "the preset"): Promise<void> {
    const content = await contentOf(source, MOST_BYTES).catch(() => undefined);
    if (content === undefined) return this.tell(`Could not read ${name}.`, "problem");
    let bands: Partial<EQBandOptions>[] = [];
    const opened = this.commit("preset", (eq) => {
      const preset = readPreset(content);
      bands = preset.bands;
      eq.set(preset);
    });
    if (opened) this.tell(openedMessage(name, bands), "news");
  }

  private get range() {
    return { min: this.min ?? -24, max: this.max ?? 24 };
  }

  private look(): boolean {
    const { settings } = this;
    const eq = alive(this.node);
    this.settings = eq ? [shownValueOf(eq.preamp), eq.oversample, ...eq.bands.flatMap(settingsOf)].join() : "";
    if (this.message?.settings !== this.settings) this.message = undefined;
    if (eq && performance.now() - this.caughtUpAt > CATCH_UP_MS) this.catchUp(eq);
    const curves = [eq, ...(eq?.bands ?? [])].map((node) => ({ node }));
    return this.plot.read(curves, this.output ?? eq, this.range) || this.settings !== settings;
  }

  private catchUp(eq: ParametricEQ): void {
    const { history } = this;
    const { canUndo, canRedo } = history;
    if (!this.gesture) history.catchUp(eq);
    this.caughtUpAt = performance.now();
    if (history.canUndo !== canUndo || history.canRedo !== canRedo) this.requestUpdate();
  }

  private tell(text: string, kind: Message["kind"]): void {
    // So that `settings` are those of this moment.
    this.watch.wake();
    this.message = { text, kind, settings: this.settings };
    this.requestUpdate();
  }

  /** Tells whether the change was accepted. If not, its error is shown. */
  private edit(action: EQEdit["action"], change: (eq: ParametricEQ) => unknown): boolean {
    const eq = alive(this.node);
    if (!eq) return false;
    try {
      const altered = this.history.edit(eq, () => change(eq), this.gesture !== undefined);
      if (altered || action === "preset") this.announce(action);
      return true;
    } catch (error) {
      this.tell(inEditorsTerms((error as Error).message), "problem");
      return false;
    }
  }

  private download(): void {
    const eq = alive(this.node);
    try {
      if (eq) download("ParametricEQ.txt", presetOf(eq));
    } catch (error) {
      this.tell(downloadProblem((error as Error).message), "download problem");
    }
  }

  private announce(action: EQEdit["action"]): void {
    this.gesture = action;
    this.message = undefined;
    this.watch.wake();
    this.requestUpdate();
    this.emit("input", { action });
  }

  private finish(): void {
    const action = this.gesture;
    this.gesture = undefined;
    if (action) this.emit("change", { action });
  }

  private commit(action: EQEdit["action"], change: (eq: ParametricEQ) => unknown): boolean {
    this.finish();
    const accepted = this.edit(action, change);
    this.finish();
    return accepted;
  }

  private travel(direction: Direction): void {
    const eq = alive(this.node);
    this.finish();
    if (eq && this.history.travel(eq, direction)) this.announce(direction);
    this.finish();
    this.requestUpdate();
  }

  private select(band: EQBand): void {
    this.selected = band;
    this.requestUpdate();
    void this.updateComplete.then(() => revealSelectedBand(this.renderRoot));
  }

  private addBand({ hz, decibels }: Point): void {
    this.commit("add", (eq) => this.select(eq.add({ frequency: toDigits(hz), gain: toStep(decibels, 0.1) })));
  }

  private removeBand(band: EQBand): void {
    this.commit("remove", (eq) => eq.remove(band));
    // The last band takes the focus away with it, and Ctrl+Z would then go unheard.
    void this.updateComplete.then(() => {
      if (!this.shadowRoot?.activeElement) this.renderRoot.querySelector<HTMLElement>(".undo")?.focus();
    });
  }

  private readonly shortcut = (event: KeyboardEvent) => {
    const direction = directionOf(event);
    if (!direction || (event.target as Element).matches("textarea")) return;
    event.preventDefault();
    this.travel(direction);
  };

  private readonly open: Opener = (source, name) => void this.openPreset(source, name);

  /** @internal */
  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("node")) {
      this.finish();
      this.caughtUpAt = -Infinity;
    }
    if (changed.size > 0 || !this.hasUpdated) this.watch.wake();
  }

  private toolsView(eq: ParametricEQ | undefined) {
    const { history, message, selected } = this;
    const alert = (kind: Message["kind"]) =>
      message?.kind === kind ? html`<p role="alert">${message.text}</p>` : nothing;
    const hasRoom = eq !== undefined && eq.size < MAX_BANDS;
    const add = () => hasRoom && this.addBand({ hz: 1000, decibels: 0 });
    const preamp = { label: "Preamp, dB", value: eq ? shownValueOf(eq.preamp) : 0, min: -60, max: 24 };
    return html`
      <div part="toolbar">
        <button part="button" aria-disabled=${!hasRoom} @click=${add}>Add a band</button>
        ${historyButtons(history, (direction) => this.travel(direction))}
        ${numberField("", { ...preamp, disabled: !eq || isDriven(eq.preamp) }, (read) =>
          this.commit("edit", (node) => node.set({ preamp: read() })),
        )}
      </div>
      <p role="status">${message?.kind === "news" ? message.text : nothing}</p>
      ${alert("problem")}
      ${bandListView(eq?.bands ?? [], selected, {
        select: (band) => this.select(band),
        set: (band, read) => this.commit("edit", () => band.set(read())),
        remove: (band) => this.removeBand(band),
      })}
      ${presetToolsView(!eq, { open: this.open, save: () => this.download() })} ${alert("download problem")}
    `;
  }

  /** @internal */
  protected override render() {
    const { selected, history, range } = this;
    const eq = alive(this.node);
    const handles = () =>
      (eq?.bands ?? []).map((filter, i) => {
        const text = String(i + 1);
        return { filter, name: `Band ${text}`, text, colour: colourOf(i + 1), selected: filter === selected };
      });
    // While the EQ plays, only its spectrum changes in most frames.
    const shown = [eq?.bands, this.settings, selected, this.message, history.canUndo, history.canRedo];
    const overlay = guard([...shown, range.min, range.max], () => this.handles.view(handles(), range));
    return html`<div
      class="editor"
      @input=${keepInside}
      @keydown=${this.shortcut}
      @dragover=${(event: DragEvent) => event.preventDefault()}
      @drop=${(event: DragEvent) => dropped(event, this.open)}
    >
      ${this.plot.view("Frequency response of the EQ", overlay)} ${guard(shown, () => this.toolsView(eq))}
    </div>`;
  }
}
