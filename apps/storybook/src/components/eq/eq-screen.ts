import { directionOf } from "@buttertone/ui/history";
import type { ParametricEQ } from "buttertone";
import type { EQEdit } from "buttertone/ui";
import { html } from "lit";
import type { StageAccess } from "../../stage/instrument.js";
import { define, PageElement } from "../../ui/element.js";
import type { SoundPicker } from "../../ui/sound-picker.js";
import { withBands } from "./bands.js";

const isSound = ({ type, name }: File) =>
  /^(audio|video)\//.test(type) || /\.(aif[fc]?|caf|m4a|rf64|flac|opus)$/i.test(name);

const isTyping = (event: Event) =>
  (event.composedPath()[0] as Element).closest?.("input:not([type=range], [type=file], [type=checkbox]), textarea");

/** The EQ editor, kept in step with the page's values. A preset can be dropped, pasted and undone anywhere on the page. */
export class EQScreen extends PageElement {
  static override properties = { stage: { attribute: false } };
  declare stage: StageAccess;

  override connectedCallback(): void {
    super.connectedCallback();
    const signal = this.lifetime;
    addEventListener("dragover", (event) => event.preventDefault(), { signal });
    addEventListener("drop", this.drop, { signal, capture: true });
    document.addEventListener("paste", this.paste, { signal });
    addEventListener("keydown", this.shortcut, { signal });
  }

  private get node(): ParametricEQ | undefined {
    return this.stage.run?.rig.curves()[0].node as ParametricEQ | undefined;
  }

  private open(source: string | File): void {
    const name = source instanceof File ? `“${source.name}”` : "the pasted text";
    void this.querySelector("bt-eq")?.openPreset(source, name);
  }

  private readonly drop = (event: DragEvent) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    if (isSound(file)) void this.closest(".page")?.querySelector<SoundPicker>("sound-picker")?.take(file);
    else this.open(file);
  };

  private readonly paste = (event: ClipboardEvent) => {
    if (isTyping(event)) return;
    const source = event.clipboardData?.files[0] ?? event.clipboardData?.getData("text");
    if (source) this.open(source);
  };

  /** The editor hears these keys only while it has the focus. */
  private readonly shortcut = (event: KeyboardEvent) => {
    const direction = directionOf(event);
    if (!direction || event.defaultPrevented || isTyping(event)) return;
    event.preventDefault();
    this.querySelector("bt-eq")?.[direction]();
  };

  private readonly follow = ({ detail: { action } }: CustomEvent<EQEdit>) => {
    const { bands = [], preamp = 0 } = this.node?.get() ?? {};
    const values = { ...withBands(bands), preamp };
    if (action === "preset") this.stage.replace(values, "a preset");
    else this.stage.adjust(values);
  };

  protected override render() {
    return html`<bt-eq .node=${this.node} .output=${this.stage.run?.output} @input=${this.follow}></bt-eq>`;
  }
}

define("eq-screen", EQScreen);
