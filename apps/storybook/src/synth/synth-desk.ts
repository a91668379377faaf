import type { ModularSynth } from "buttertone";
import * as patches from "buttertone/patches";
import type { KeyboardNote, PanelEdit, PanelElement } from "buttertone/ui";
import { html, nothing } from "lit";
import { valueAt, type Values } from "../controls/controls.js";
import type { CodeEditor } from "../editor/code-mirror.js";
import { downloadPage } from "../editor/download.js";
import "../editor/editor.css";
import type { StageAccess } from "../stage/instrument.js";
import "../ui/code-block.css";
import { controlView } from "../ui/control-view.js";
import "../ui/copy-button.js";
import { define, PageElement } from "../ui/element.js";
import { messageView } from "../ui/message.js";
import { keepControllers } from "./kept-controllers.js";
import { briefly, isSame, patchOf, pathsIn, structureOf, wholly } from "./patch-data.js";
import { textOf, withValue, type Data } from "./patch-text.js";
import { PHRASE, phraseFor, PHRASES, type PhraseName } from "./phrases.js";
import "./synth-desk.css";
import { check, heardIn, jsonOf, linkTo, presetsFor, programOf, valuesOf, type Mistake } from "./work.js";

/** Writes each value in which `heard` differs from the page's `written` into code, if the code's `own` patch has that option. */
function withChanges(code: string, { written }: Values, heard: Data, own = heard): string {
  const [before, after] = [JSON.parse(String(written)), briefly(heard)];
  return pathsIn(heard)
    .filter((keys) => !isSame(valueAt(before, keys), valueAt(after, keys)) && valueAt(own, keys) !== undefined)
    .reduce((text, keys) => withValue(text, keys, valueAt(heard, keys)), code);
}

/** A synth's panel and its patch's code, each of which changes the other. */
export class SynthDesk extends PageElement {
  static override properties = { values: { attribute: false }, stage: { attribute: false } };
  declare values: Values;
  declare stage: StageAccess;
  editor: CodeEditor | undefined;
  /** It stays while one run gives way to the next, so that the panel does not blink. */
  private synth: ModularSynth | undefined;
  /** The latest code that this element has made or seen. Any other in `values` is other work. */
  private text: string | undefined;
  private mistake: Mistake | undefined;
  /** The page's latest values for each structure of a patch, so that the panel's Undo brings back the visitor's own text. */
  private readonly past = new Map<string, Values>();

  /** The program that plays what the page plays. */
  get code(): string {
    return programOf(this.workingText, this.values.phrase as PhraseName);
  }

  private get workingText(): string {
    return this.mistake ? textOf(heardIn(this.values)) : String(this.values.code);
  }

  /** A second change may come before the page has handed back this one. */
  private adjust(changes: Values): void {
    this.values = { ...this.values, ...changes };
    this.text = String(this.values.code);
    this.stage.adjust(changes);
  }

  private readonly typed = (code: string): void => {
    if (code === this.text) return;
    const { whole, mistake } = check(code);
    this.mistake = mistake;
    if (!whole) return this.adjust({ code });
    // A new module or cable is not among the patch's controls.
    if (structureOf(whole) !== structureOf(heardIn(this.values))) (this.find("bt-panel") as PanelElement).full = true;
    const { values } = this;
    const mended = values.written === values.patch ? code : withChanges(code, values, wholly(heardIn(values)), whole);
    this.adjust(valuesOf(briefly(whole), code));
    this.typed(mended);
  };

  private readonly turned = ({ detail: { action, preset = "" } }: CustomEvent<PanelEdit>) => {
    const whole = patchOf(this.synth as ModularSynth);
    const [before, after] = [heardIn(this.values), briefly(whole)];
    if (action === "preset") {
      // The saved patch in the menu is the one on the page, whose code has the visitor's own comments.
      if (!Object.hasOwn(patches, preset) && jsonOf(after) === this.values.patch) return;
      const phrase = this.values.phrase === "none" ? "none" : phraseFor(preset);
      return this.stage.replace({ ...valuesOf(after), phrase }, "a preset");
    }
    const isRebuilt = structureOf(before) !== structureOf(after);
    const from = isRebuilt ? (this.past.get(structureOf(after)) ?? valuesOf(after)) : this.values;
    if (isRebuilt && this.mistake) return this.stage.replace({ ...from, ...valuesOf(after) }, `the panel's ${action}`);
    if (this.mistake) this.adjust({ patch: jsonOf(after) });
    else this.adjust({ ...from, ...valuesOf(after, withChanges(String(from.code), from, whole)) });
  };

  protected override willUpdate(): void {
    const { values, editor } = this;
    const code = String(values.code);
    if (code !== this.text) {
      this.text = code;
      this.mistake = check(code).mistake;
      editor?.reset(code);
    }
    if (editor) editor.text = code;
    if (!this.mistake) this.past.set(structureOf(heardIn(values)), values);

    const synth = (this.stage.run?.rig.nodes?.get("synth") as ModularSynth | undefined) ?? this.synth;
    const panel = this.querySelector<PanelElement>("bt-panel");
    // What the knobs have learnt goes with them to the next run's synth.
    if (panel && synth !== this.synth) Object.assign(panel, { midiMap: panel.midiMap, node: synth });
    this.synth = synth;
  }

  protected override firstUpdated(): void {
    keepControllers(this.find("bt-panel") as PanelElement);
    const open = async () => {
      const { createEditor } = await import("../editor/code-mirror.js");
      if (!this.isConnected) return;
      this.editor = createEditor(this.find(".editor"), String(this.values.code), this.typed, { wraps: true });
      this.atEnd(() => this.editor?.destroy());
    };
    queueMicrotask(() => void this.attempt(open));
  }

  protected override updated(): void {
    this.editor?.mark(this.mistake);
  }

  private mistakeView() {
    if (!this.mistake) return nothing;
    const { line, message } = this.mistake;
    const text = `${line ? `Line ${line}: ` : ""}${message.replace(/[^.?]$/, "$&.")} You still hear the last patch that worked.`;
    return messageView({ text, isFault: true });
  }

  protected override render() {
    const { synth, stage, values, code } = this;
    const phrase = values.phrase as PhraseName;
    const { from, to } = PHRASES[phrase].keys;
    const link = linkTo(this.workingText, phrase);
    const hasFilter = Object.values(heardIn(values).modules ?? {}).some(({ kind }: Data) => kind === "filter");
    return html`
      <div class="card front ${hasFilter ? "" : "unfiltered"}">
        <bt-panel label="Patch" .node=${synth} .presets=${presetsFor(values)} @input=${this.turned}></bt-panel>
        <div class="under">
          <bt-scope .node=${stage.run?.output}></bt-scope>
          ${controlView(PHRASE, values, stage.adjust)}
        </div>
        <bt-keyboard
          from=${from}
          to=${to}
          @input=${({ detail }: CustomEvent<KeyboardNote>) => stage.note(detail)}
        ></bt-keyboard>
      </div>
      <div class="card code">
        <div class="bar">
          <h2>Code</h2>
          <copy-button .text=${code} label="Copy"></copy-button>
          ${link ? html`<copy-button .text=${link} label="Copy link"></copy-button>` : html`<p class="quiet">Too long for a link.</p>`}
          <button class="button" @click=${() => this.attempt(() => downloadPage("Synth", code))}>
            Download as a page
          </button>
        </div>
        ${this.problemView()}
        <div class="editor"></div>
        ${this.mistakeView()}
      </div>
    `;
  }
}

define("synth-desk", SynthDesk);
