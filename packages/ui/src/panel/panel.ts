import { givenOptions } from "@buttertone/core/check";
import { isPatch, valueAt } from "@buttertone/tone/describe";
import { html, nothing, type PropertyValues } from "lit";
import { guard } from "lit/directives/guard.js";
import { checkControl } from "../knob/midi-learn.js";
import { getMidiMap, setMidiMap, type MidiMap } from "../knob/midi-map.js";
import { bindingOf, type AnyNode, type Binding } from "../shared/binding.js";
import { OPTION_PROPERTIES } from "../shared/bound-option.js";
import { CheckedElement } from "../shared/checked-element.js";
import { contentOf, download, dropped, fileButton, type Opener } from "../shared/files.js";
import { directionOf, type Direction } from "../shared/history.js";
import { historyButtons, NodeHistory } from "../shared/node-history.js";
import { differences, type Settings, type Snapshot } from "../shared/options.js";
import { alive, flag } from "../shared/properties.js";
import { theme } from "../shared/theme.js";
import { Watch } from "../shared/watch.js";
import { flowOf } from "./flow-layout.js";
import { flowView } from "./flow.js";
import { panelStyles } from "./panel.styles.js";
import { MOST_BYTES, parseSettings } from "./preset-file.js";
import { checkPresets, PresetMenu } from "./preset-menu.js";
import { partsOf, screenView } from "./screen.js";
import { Sections } from "./sections.js";
import { applyPreset, isEQ, kindOf, PANEL_MEMORY, settingsOf } from "./settings.js";

/** The `detail` of a `<bt-panel>`'s events. */
export interface PanelEdit {
  action: "edit" | "preset" | "undo" | "redo" | "midi";
  /** The path of the option that a knob, a menu or an envelope has changed, or whose knob has learnt a controller. */
  option?: string;
  /** The name of the preset, or of its file. */
  preset?: string;
}

/** The latest node that a panel has had. */
interface Seen {
  binding: Binding;
  /** Its settings when it came. */
  initial: Settings;
  /** That of `binding`, when it was last looked at. */
  version: number;
}

function checkMidiMap(name: string, map: unknown): unknown {
  for (const [option, control] of givenOptions(map, undefined, name)) checkControl(`${name}.${option}`, control);
  return map;
}

/** A listener that hears of an event before the controls do. */
const capturing = <E extends Event>(handleEvent: (event: E) => void) => ({ handleEvent, capture: true });

/**
 * `<bt-panel>` is a whole front panel for a node, with presets, undo and MIDI learn. For a ModularSynth it shows the
 * patch's `controls`.
 *
 * @example
 * ```ts
 * import * as Tone from "tone";
 * import { PolySynth } from "buttertone";
 * import "buttertone/ui";
 *
 * const synth = new PolySynth(Tone.MonoSynth, { volume: -14 }).toDestination();
 * synth.triggerAttackRelease(["C3", "G3", "E4"], 4);
 *
 * document.body.appendChild(document.createElement("bt-panel")).node = synth;
 * ```
 * @fires input - The user has changed the node. `detail.action` is "edit", "preset", "undo" or "redo".
 * @fires change - The user has finished a change, such as a drag. Its `detail` is the same, or has the action "midi" for a change of `midiMap`.
 * @csspart header - The bar at the top.
 * @csspart title - The name in it.
 * @csspart presets - The menu of presets, a `<select>`.
 * @csspart button - Each button of the header. Undo and Redo are also `history-button`.
 * @csspart screen - The response curve, the EQ's editor or the scope.
 * @csspart flow - The diagram of a patch.
 * @csspart section - Each group of controls.
 * @csspart heading - The line at the top of each.
 */
export class PanelElement extends CheckedElement {
  /** @internal */
  static override properties = {
    node: OPTION_PROPERTIES.node,
    label: OPTION_PROPERTIES.label,
    full: flag,
    presets: { attribute: false, check: checkPresets },
    midiMap: { attribute: false, check: checkMidiMap },
  };
  /** @internal */
  static override styles = [theme, panelStyles];

  /** The node to control: one of ours, or of Tone's. */
  declare node: AnyNode | undefined;
  /** The title. Default: the node's `name`. */
  declare label: string | undefined;
  /** Whether a ModularSynth's panel has every module, every cable and a diagram, under the patch's `controls`. A ParametricEQ's gets knobs for its bands. */
  declare full: boolean | undefined;
  /** The presets in the menu, by name. Each is some options for the node's `set`, or a patch for a ModularSynth. */
  declare presets: Record<string, object> | undefined;

  private readonly watch = new Watch(
    this,
    () => this.look(),
    undefined,
    () => this.binding?.clock,
  );
  private readonly sections = new Sections(() => this.rearrange());
  private history = this.createHistory();
  private menu = new PresetMenu();
  private seen: Seen | undefined;
  /** Ends when it leaves its document. */
  private listening: AbortController | undefined;
  /** Whether a pointer is down elsewhere on the page, where it may be dragging a control of the same node. */
  private isHeldOutside = false;
  /** Counts the changes that move controls, though the node's descriptions stay the same. */
  private arrangement = 0;
  /** Those that the controls are drawn from. */
  private descriptions: unknown;
  /** A map that has been given before the node. */
  private waitingMap: MidiMap | undefined;
  /** Whether the user is in the middle of a change. */
  private isEditing = false;
  private isLearning = false;
  private usesPointer = false;
  private problem: string | undefined;

  /** The MIDI controllers that the knobs have learnt, by option, as plain data. Set it to restore them. */
  get midiMap(): MidiMap {
    return this.waitingMap ?? (this.node ? getMidiMap(this.node) : {});
  }
  set midiMap(map: MidiMap | undefined) {
    this.waitingMap = map;
  }

  /** @internal */
  override connectedCallback(): void {
    super.connectedCallback();
    const { signal } = (this.listening = new AbortController());
    for (const type of ["pointerdown", "pointerup", "pointercancel"])
      this.ownerDocument.addEventListener(type, this.overhear, { capture: true, signal });
  }

  /** @internal */
  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.listening?.abort();
  }

  /** Takes back the last change, whether the user or code made it. */
  undo(): void {
    this.travel("undo");
  }

  /** Makes a change again that was undone. */
  redo(): void {
    this.travel("redo");
  }

  /**
   * Opens a preset as the user would: it can be undone, and a fault is shown in the panel.
   *
   * @param source - The options, or their JSON as text, a file or bytes.
   * @param name - What to call it in the menu and in a message.
   */
  async openPreset(source: object | string, name = "the preset"): Promise<void> {
    const isFile = typeof source === "string" || "byteLength" in source || "arrayBuffer" in source;
    try {
      const preset = isFile ? parseSettings(await contentOf(source as Blob, MOST_BYTES + 1)) : (source as Settings);
      this.look();
      const { binding, seen } = this;
      if (!binding || !seen) return;
      const { node } = binding;
      this.history.edit(node, () => applyPreset(node, preset, seen.initial));
      const shortName = name.replace(/^\u201c(.*?)(\.json)?\u201d$/i, "$1");
      const namesake = valueAt(this.presets, [shortName]) as object | undefined;
      this.menu.take(shortName, settingsOf(node), namesake === preset ? undefined : namesake);
      this.commit({ action: "preset", preset: shortName });
    } catch (error) {
      this.problem = `Could not open ${name} on this ${this.node?.name}. ${(error as Error).message.slice(0, 400)}`;
      this.requestUpdate();
    }
  }

  private get binding(): Binding | undefined {
    const node = alive(this.node);
    return node && bindingOf(node);
  }

  private readonly rearrange = () => {
    this.arrangement++;
    this.requestUpdate();
  };

  private createHistory(): NodeHistory<AnyNode> {
    return new NodeHistory({
      snapshotOf: (node) => ({ ...PANEL_MEMORY.snapshotOf(node), origin: this.menu.origin }),
      restore: (node, snapshot: Snapshot & Partial<Pick<PresetMenu, "origin">>) => {
        PANEL_MEMORY.restore(node, snapshot);
        this.menu.origin = snapshot.origin;
      },
    });
  }

  /** A node that replaces another of its kind carries on the work, as after a framework has mounted a page again. */
  private takeNode(binding: Binding): Seen {
    const { seen } = this;
    const settings = settingsOf(binding.node);
    this.isEditing = false;
    this.problem = undefined;
    if (seen && kindOf(seen.binding) === kindOf(binding)) {
      const { node } = seen.binding;
      if (node.disposed || differences(settingsOf(node), settings).length === 0) {
        if (binding.midi.size === 0) this.waitingMap ??= getMidiMap(node);
        return { ...seen, binding, version: -1 };
      }
    }
    this.history = this.createHistory();
    this.menu = new PresetMenu();
    return { binding, initial: settings, version: -1 };
  }

  private look(): boolean {
    const { binding } = this;
    if (!binding) return Boolean(this.shadowRoot?.querySelector(".sections"));
    binding.refresh();
    const seen = (this.seen = this.seen?.binding === binding ? this.seen : this.takeNode(binding));
    if (seen.version === binding.version) return false;
    seen.version = binding.version;
    if (!this.isEditing && !this.isHeldOutside) this.history.catchUp(binding.node);
    this.menu.follow(settingsOf(binding.node), this.presets ?? {}, this.isEditing);
    return true;
  }

  private commit(edit: PanelEdit): void {
    this.problem = undefined;
    this.isEditing = false;
    this.watch.wake();
    this.requestUpdate();
    this.emit("input", edit);
    this.emit("change", edit);
  }

  private travel(direction: Direction): void {
    this.look();
    const node = this.binding?.node;
    if (node && this.history.travel(node, direction)) this.commit({ action: direction });
    this.requestUpdate();
  }

  private save(): void {
    const { node, menu, label } = this;
    const text = JSON.stringify(this.binding?.state, undefined, 2);
    download(`${menu.name ?? label ?? node?.name}.json`, `${text}\n`, "application/json");
  }

  private readonly open: Opener = (source, name) => void this.openPreset(source, name);

  /** The controls' own events stay inside, so that a page hears of each change once, and always in the same form. */
  private readonly hear = (event: CustomEvent<{ option?: string }>) => {
    const { type, detail } = event;
    const node = this.binding?.node;
    event.stopPropagation();
    // With the focus left on a menu, the letters that play notes would make choices instead.
    if (type === "change" && this.usesPointer && (event.target as Element).matches("select, bt-select"))
      (event.currentTarget as HTMLElement).focus({ preventScroll: true });
    if (!node || !(event instanceof CustomEvent)) return;
    const edit: PanelEdit = { action: type === "learn" ? "midi" : "edit", option: detail.option };
    if (type === "input") {
      this.isEditing = true;
      this.problem = undefined;
      return this.emit(type, edit);
    }
    if (type === "learn") this.rearrange();
    else {
      const wasEditing = this.isEditing;
      this.isEditing = true;
      this.watch.wake();
      this.isEditing = false;
      // One gesture may end in two events, as when it has moved an envelope's decay and its sustain.
      if (!this.history.finishGesture(node) && !wasEditing) return;
      this.requestUpdate();
    }
    this.emit("change", edit);
  };

  /** A drag elsewhere on the page is one step too. */
  private readonly overhear = (event: Event) => {
    const node = this.binding?.node;
    this.watch.wake();
    if (node && this.isHeldOutside && this.history.finishGesture(node)) this.requestUpdate();
    this.isHeldOutside = event.type === "pointerdown" && !event.composedPath().includes(this);
  };

  private readonly grab = capturing(() => {
    this.usesPointer = true;
    // What code has just changed is a step of its own.
    this.watch.wake();
  });

  private readonly press = capturing((event: KeyboardEvent) => {
    this.usesPointer = false;
    this.watch.wake();
    if (event.key === "Escape" && this.isLearning) this.learn(false);
    const direction = directionOf(event);
    if (!direction || (event.composedPath()[0] as Element).matches("textarea, [part=field]")) return;
    event.preventDefault();
    event.stopPropagation();
    this.travel(direction);
    // The control that had the focus may be gone, and the next Ctrl+Z would go unheard.
    const panel = event.currentTarget as HTMLElement;
    void this.updateComplete.then(() => this.shadowRoot?.activeElement || panel.focus({ preventScroll: true }));
  });

  /** An EQ's editor opens the files of its own format. */
  private readonly drop = capturing((event: DragEvent) => {
    const isJSON = /\.json$/i.test(event.dataTransfer?.files[0]?.name ?? "");
    if (isJSON || !this.renderRoot.querySelector("bt-eq")?.contains(event.target as Node)) dropped(event, this.open);
  });

  /** While learning is on, the knob that has the focus waits for a controller. */
  private learn(isOn: boolean, target?: EventTarget | null): void {
    this.isLearning = isOn;
    this.renderRoot.querySelectorAll("bt-knob").forEach((knob) => (knob.learning = knob === target));
    this.requestUpdate();
  }

  /** @internal */
  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("presets") && this.seen) this.seen.version = -1;
    if (changed.size > 0 || !this.hasUpdated) this.watch.wake();
    const { binding, waitingMap } = this;
    if (!binding || !waitingMap) return;
    this.waitingMap = undefined;
    setMidiMap(binding.node, waitingMap);
    this.arrangement++;
  }

  private headerView({ node }: Binding) {
    const { presets = {}, isLearning } = this;
    const choose = (name: string) => void this.openPreset(presets[name], `“${name}”`);
    return html`<div part="header">
      <b part="title">${this.label ?? node.name}</b>
      ${Object.keys(presets).length > 0 ? this.menu.view(presets, choose) : nothing}
      <div class="tools">
        ${historyButtons(this.history, (direction) => this.travel(direction))}
        ${fileButton("Open", ".json,application/json", false, this.open)}
        <button part="button" @click=${() => this.save()}>Save</button>
        <button part="button" aria-pressed=${isLearning} @click=${() => this.learn(!isLearning)}>MIDI learn</button>
      </div>
    </div>`;
  }

  private sectionsView(binding: Binding) {
    const { state, node } = binding;
    const { full = false } = this;
    const patch = isPatch(state) ? state : undefined;
    const flow = patch && flowOf(patch);
    const hasShortForm = isEQ(node) || Boolean(patch?.controls?.length);
    const showsAll = full || !hasShortForm;
    const { first, rest } = this.sections.views(binding, flow, showsAll);
    const screen = guard([node, partsOf(binding).join()], () => screenView(binding));
    const toggle = html`<button class="more all" aria-expanded=${full} @click=${() => (this.full = !full)}>
      ${patch ? "All modules" : "All options"}
    </button>`;
    const diagram = patch && flow && showsAll ? flowView(flow, Object.keys(patch.cables)) : nothing;
    return html`<div class="sections">${first} ${screen} ${hasShortForm ? toggle : nothing} ${diagram} ${rest}</div>`;
  }

  /** @internal */
  protected override render() {
    const { binding, hear, problem } = this;
    if (!binding) return nothing;
    // Controls come and go only between gestures, so that none moves away from under the pointer.
    if (!this.isEditing) this.descriptions = binding.descriptions;
    return html`<div
      class="panel"
      role="group"
      aria-label=${this.label ?? binding.node.name}
      tabindex="-1"
      @input=${hear}
      @change=${hear}
      @learn=${hear}
      @pointerdown=${this.grab}
      @keydown=${this.press}
      @drop=${this.drop}
      @dragover=${(event: DragEvent) => event.preventDefault()}
      @focusin=${({ target }: Event) => this.isLearning && this.learn(true, target)}
    >
      ${this.headerView(binding)}
      <p role="status">${this.isLearning ? "Choose a knob, and then move a MIDI controller." : nothing}</p>
      ${problem ? html`<p role="alert">${problem}</p>` : nothing}
      ${guard([this.descriptions, binding, this.full, this.arrangement], () => this.sectionsView(binding))}
    </div>`;
  }
}
