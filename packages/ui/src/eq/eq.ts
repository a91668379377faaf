import { MAX_BANDS } from "@buttertone/core/preset";
import type { EQBand, ParametricEQ } from "@buttertone/tone";
import { readPreset, writePreset } from "@buttertone/tone/preset";
import { html, nothing, type PropertyValues } from "lit";
import { guard } from "lit/directives/guard.js";
import type { ToneAudioNode } from "tone";
import type { Point } from "../plot/filter-handle.js";
import { Handles } from "../plot/handles.js";
import { colourOf, Plot } from "../plot/plot.js";
import { plotStyles } from "../plot/plot.styles.js";
import { CheckedElement } from "../shared/checked-element.js";
import { toDigits, toStep } from "../shared/numbers.js";
import { shownValueOf } from "../shared/params.js";
import { alive, number, objectWith } from "../shared/properties.js";
import { theme } from "../shared/theme.js";
import { Watch } from "../shared/watch.js";
import { bandListView, revealSelectedBand, settingsOf } from "./band-list.js";
import { eqStyles } from "./eq.styles.js";
import { keepInside, numberField } from "./fields.js";
import { History, snapshotOf } from "./history.js";
import { contentOf, download, presetToolsView } from "./preset-tools.js";

/** The `detail` of a `<bt-eq>`'s events. */
export interface EQEdit {
  action: "edit" | "add" | "remove" | "preset" | "undo" | "redo";
}

/** The node counts its bands from 0, and the editor from 1. */
const inEditorsTerms = (message: string) =>
  message.replace(/bands\[(\d+)\](\.?)/g, (_, index: string, dot: string) => `Band ${+index + 1}${dot && "'s "}`);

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
 * @csspart button - Each button.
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
  private history = new History();
  private selected: EQBand | undefined;
  /** The action of a change that has not been finished. */
  private gesture: EQEdit["action"] | undefined;
  /** The EQ's settings when it was last looked at, as text. */
  private settings = "";
  /** It shows for as long as the EQ has the settings that it is about. */
  private message: { text: string; isProblem: boolean; settings: string } | undefined;
  private readonly handles = new Handles<EQBand>({
    select: (band) => this.select(band),
    edit: (change) => this.edit("edit", change),
    finish: () => this.finish(),
    add: (point) => this.addBand(point),
    remove: (band) => this.removeBand(band),
  });

  /** Takes back the user's last change. */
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
   * @param source - Its text, or its file.
   * @param name - What to call it in the message.
   */
  async openPreset(source: string | Blob, name = "the preset"): Promise<void> {
    const content = await contentOf(source).catch(() => undefined);
    if (content === undefined) return this.tell(`Could not read ${name}.`, true);
    const opened = this.edit("preset", (eq) => eq.set(readPreset(content)));
    this.finish();
    const size = this.node?.size;
    if (opened) this.tell(`Opened ${name}: ${size} ${size === 1 ? "band" : "bands"}.`, false);
  }

  private get range() {
    return { min: this.min ?? -24, max: this.max ?? 24 };
  }

  private look(): boolean {
    const { settings } = this;
    const eq = alive(this.node);
    this.settings = eq ? [shownValueOf(eq.preamp), eq.oversample, ...eq.bands.flatMap(settingsOf)].join() : "";
    if (this.message?.settings !== this.settings) this.message = undefined;
    const curves = [eq, ...(eq?.bands ?? [])].map((node) => ({ node }));
    return this.plot.read(curves, this.output ?? eq, this.range) || this.settings !== settings;
  }

  private tell(text: string, isProblem: boolean): void {
    this.message = { text, isProblem, settings: this.settings };
    this.requestUpdate();
  }

  /** Tells whether the action succeeded. If not, its error is shown. */
  private attempt(action: (eq: ParametricEQ) => unknown): boolean {
    const eq = alive(this.node);
    try {
      if (eq) action(eq);
    } catch (error) {
      this.tell(inEditorsTerms((error as Error).message), true);
      return false;
    }
    return eq !== undefined;
  }

  private edit(action: EQEdit["action"], change: (eq: ParametricEQ) => unknown): boolean {
    const done = this.attempt((eq) => {
      const before = this.gesture ? undefined : snapshotOf(eq);
      change(eq);
      if (before) this.history.record(before);
    });
    if (done) this.announce(action);
    return done;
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

  private commit(action: EQEdit["action"], change: (eq: ParametricEQ) => unknown): void {
    this.finish();
    this.edit(action, change);
    this.finish();
  }

  private travel(direction: "undo" | "redo"): void {
    this.finish();
    this.attempt((eq) => this.history.travel(eq, direction) && this.announce(direction));
    this.finish();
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
    const typing = (event.target as Element).matches("textarea");
    if (typing || !(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== "z") return;
    event.preventDefault();
    this.travel(event.shiftKey ? "redo" : "undo");
  };

  private readonly drop = (event: DragEvent) => {
    const file = event.dataTransfer?.files[0];
    if (!file || event.defaultPrevented) return;
    event.preventDefault();
    void this.openPreset(file, `“${file.name}”`);
  };

  /** @internal */
  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("node")) [this.history, this.gesture] = [new History(), undefined];
    if (changed.size > 0 || !this.hasUpdated) this.watch.wake();
  }

  private toolsView(eq: ParametricEQ | undefined) {
    const { history, message, selected } = this;
    // Not `disabled`, which would drop the focus when the last step has been undone.
    const button = (text: string, enabled: boolean, act: () => void) =>
      html`<button part="button" class=${text.toLowerCase()} aria-disabled=${!enabled} @click=${() => enabled && act()}>
        ${text}
      </button>`;
    const preamp = { label: "Preamp, dB", value: eq ? shownValueOf(eq.preamp) : 0, min: -60, max: 24 };
    return html`
      <div part="toolbar">
        ${button("Add a band", !!eq && eq.size < MAX_BANDS, () => this.addBand({ hz: 1000, decibels: 0 }))}
        ${button("Undo", history.canUndo, () => this.undo())} ${button("Redo", history.canRedo, () => this.redo())}
        ${numberField("", { ...preamp, disabled: !eq || eq.preamp.overridden }, (read) =>
          this.commit("edit", (node) => node.set({ preamp: read() })),
        )}
      </div>
      <p role="status">${message?.isProblem === false ? message.text : nothing}</p>
      ${message?.isProblem ? html`<p role="alert">${message.text}</p>` : nothing}
      ${bandListView(eq?.bands ?? [], selected, {
        select: (band) => this.select(band),
        set: (band, read) => this.commit("edit", () => band.set(read())),
        remove: (band) => this.removeBand(band),
      })}
      ${presetToolsView(!eq, {
        open: (source, name) => void this.openPreset(source, name),
        save: () => this.attempt((node) => download("ParametricEQ.txt", writePreset(node.get()))),
      })}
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
      @drop=${this.drop}
    >
      ${this.plot.view("Frequency response of the EQ", overlay)} ${guard(shown, () => this.toolsView(eq))}
    </div>`;
  }
}
