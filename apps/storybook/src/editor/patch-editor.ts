import { html, nothing, type PropertyValues } from "lit";
import type { Values } from "../controls/controls.js";
import type { Run, RunRequest, StageAccess } from "../stage/instrument.js";
import { parameterOf } from "../ui/address.js";
import "../ui/code-block.css";
import "../ui/copy-button.js";
import { define, PageElement } from "../ui/element.js";
import type { CodeEditor } from "./code-mirror.js";
import { downloadPage } from "./download.js";
import "./editor.css";
import type { Fault } from "./frame/runtime.js";
import { readKnobs, writeKnobs } from "./knobs.js";
import { PatchFrame } from "./patch-frame.js";
import { isOriginal, skeletonOf, type PatchPage } from "./patch-page.js";
import { PatchError, PatchRun } from "./patch-run.js";

const MAX_PRINTED_LINES = 40;
const NOTHING: Run = { rig: { curves: () => [], set: () => undefined }, close: () => undefined };

/** A patch's code, to be changed and run. */
export class PatchEditor extends PageElement {
  static override properties = { code: {}, stage: { attribute: false } };
  declare page: PatchPage;
  declare code: string;
  declare stage: StageAccess;
  /** The parameter of a link that opens code here. */
  declare link: string | undefined;
  editor: CodeEditor | undefined;
  /** Safari lets a frame make sound only if it existed at the click, so the next one is made ahead. */
  private spare: PatchFrame | undefined;
  /** The code of the runs before this one, since Play. A run that fails gives way to the last of them. */
  private earlier: string[] = [];
  private fault: Fault | undefined;
  private printed: string[] = [];

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.editor?.destroy();
  }

  /** Code that is not the page's own runs only to be heard. */
  async launch(values: Values, { audible, page }: RunRequest): Promise<Run> {
    const code = String(values.code);
    const frames = page.querySelector(".frames") as Element;
    const frame = this.spare ?? new PatchFrame(frames);
    this.spare = frame;
    if (!audible && !isOriginal(this.page, code)) return NOTHING;
    this.spare = new PatchFrame(frames);

    const before = this.heard;
    const isRetreat = audible && code !== this.code;
    if (audible && !isRetreat) [this.printed, this.fault] = [[], undefined];
    const run: PatchRun = new PatchRun(this.page, frame, code, {
      fail: (fault) => this.retreat(fault, run),
      print: (text) => audible && this.print(text),
      redraw: () => this.dispatchEvent(new Event("redraw", { bubbles: true })),
    });
    try {
      await run.start(audible ? undefined : 1);
      if (!isRetreat) this.earlier = audible && before ? [...this.earlier, before] : [];
      return run;
    } catch (error) {
      if (error instanceof PatchError && audible && !isRetreat) this.fault = error.fault;
      if (error instanceof PatchError && !audible) return NOTHING;
      throw error;
    } finally {
      this.requestUpdate();
    }
  }

  /** The code that is playing. */
  private get heard(): string | undefined {
    const { run } = this.stage;
    return run instanceof PatchRun && run.output ? run.code : undefined;
  }

  /** A fault in a callback, or after an `await`, shows only once the patch plays, so the version before it is brought back. */
  private retreat(fault: Fault, run: PatchRun): void {
    const { knobs } = this.page;
    run.close();
    this.fault = fault;
    const code = this.earlier.pop();
    const withSliders = code && writeKnobs(knobs, code, readKnobs(knobs, this.code));
    const next = withSliders && withSliders !== this.code ? this.stage.play({ code: withSliders }) : this.stage.stop();
    void next.catch(() => this.stage.stop());
  }

  private print(text: string): void {
    this.printed = [...this.printed, text.slice(0, 500)].slice(-MAX_PRINTED_LINES);
    this.requestUpdate();
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    const { code, editor, page, stage } = this;
    const before = changed.get("code");
    if (before === undefined) return;
    const wasTyped = code === editor?.text;
    const isOtherWork = !wasTyped && skeletonOf(page, code) !== skeletonOf(page, before);
    if (isOtherWork) {
      editor?.reset(code);
      this.fault = undefined;
    } else if (editor) {
      editor.text = code;
    }
    // Other work that is opened is not run unasked, and a stopped page draws only what its code would make.
    if (stage.playing && isOtherWork && isOriginal(page, code)) queueMicrotask(this.run);
    else if (stage.playing ? isOtherWork : isOriginal(page, code) !== isOriginal(page, before))
      queueMicrotask(() => void stage.stop());
  }

  protected override firstUpdated(): void {
    const open = async () => {
      const { createEditor } = await import("./code-mirror.js");
      if (!this.isConnected) return;
      this.editor = createEditor(this.find(".editor"), this.code, (code) => this.stage.adjust({ code }));
      if (this.link && parameterOf(this.link) !== null) this.scrollIntoView();
    };
    queueMicrotask(() => void this.attempt(open));
  }

  protected override updated(): void {
    this.editor?.mark(this.fault);
  }

  /** A fault of the patch's is shown by `launch`. */
  private readonly run = () =>
    this.attempt(() => this.stage.play().catch((error) => error instanceof PatchError || Promise.reject(error)));

  private readonly shortcut = (event: KeyboardEvent) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    event.stopPropagation();
    void this.run();
  };

  private statusText(): string {
    const { heard, code, fault } = this;
    if (heard === undefined)
      return isOriginal(this.page, code) ? "" : "Press Play or Run to hear this code and see its curves.";
    if (heard === code) return "";
    return fault ? "You are hearing the last version that worked." : "Press Run to hear your changes.";
  }

  protected override render() {
    const { fault, printed, page, code } = this;
    return html`
      <div class="bar">
        <h2>Code</h2>
        <button class="button run" title="Ctrl+Enter" @click=${this.run}>Run</button>
        <copy-button .text=${code} label="Copy"></copy-button>
        <button class="button" @click=${() => this.attempt(() => downloadPage(page.title, code))}>
          Download as a page
        </button>
      </div>
      ${this.problemView()}
      ${fault ? html`<p class="problem" role="alert">${new PatchError(fault).message}</p>` : nothing}
      <p class="quiet unheard" role="status">${this.statusText()}</p>
      <div class="editor" @keydown=${{ handleEvent: this.shortcut, capture: true }}></div>
      ${printed.length > 0 ? html`<pre role="log" aria-label="Printed">${printed.join("\n")}</pre>` : nothing}
    `;
  }
}

define("patch-editor", PatchEditor);
