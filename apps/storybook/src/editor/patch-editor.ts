import { html, nothing, type PropertyValues } from "lit";
import type { Values } from "../controls/controls.js";
import type { Run, RunRequest, StageAccess } from "../stage/instrument.js";
import { parameterOf } from "../ui/address.js";
import "../ui/code-block.css";
import "../ui/copy-button.js";
import { define, PageElement } from "../ui/element.js";
import { messageView } from "../ui/message.js";
import type { CodeEditor } from "./code-mirror.js";
import { downloadPage } from "./download.js";
import "./editor.css";
import type { Fault } from "./frame/faults.js";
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
  /** The versions that have played since Play and have not failed, the latest last. */
  private good: string[] = [];
  private readonly starting = new Set<PatchRun>();
  /** It ends with the next edit or run. */
  private fault: Fault | undefined;
  private printed: string[] = [];

  /** Code that is not the page's own runs only to be heard. */
  async launch(values: Values, { audible, page }: RunRequest): Promise<Run> {
    const code = String(values.code);
    const frames = page.querySelector(".frames") as Element;
    const frame = this.spare ?? new PatchFrame(frames);
    this.spare = frame;
    if (!audible && !isOriginal(this.page, code)) return NOTHING;
    this.spare = new PatchFrame(frames);

    const isRetreat = audible && code !== this.code;
    if (audible && !isRetreat) [this.printed, this.fault] = [[], undefined];
    if (this.heard === undefined) this.good = [];
    const run: PatchRun = new PatchRun(this.page, frame, code, {
      fail: (fault) => this.retreat(fault, run, isRetreat),
      warn: (fault) => audible && this.show(fault, true),
      print: (text) => audible && this.print(text),
      adjust: (changes) => this.stage.adjust(changes),
      redraw: () => this.dispatchEvent(new Event("redraw", { bubbles: true })),
    });
    this.starting.add(run);
    try {
      await run.start(audible ? undefined : 1);
      if (audible) this.good = [...this.othersThan(code), code];
      return run;
    } catch (cause) {
      if (!(cause instanceof PatchError)) throw cause;
      if (!audible) return NOTHING;
      this.show(cause.fault, isRetreat);
      // The fault is shown here, with its line, so the stage is given no message to show.
      throw new Error("", { cause });
    } finally {
      this.starting.delete(run);
      this.requestUpdate();
    }
  }

  /** The code that is playing. */
  private get heard(): string | undefined {
    const { run } = this.stage;
    return run instanceof PatchRun && run.output ? run.code : undefined;
  }

  private othersThan(code: string): string[] {
    const skeleton = skeletonOf(this.page, code);
    return this.good.filter((other) => skeletonOf(this.page, other) !== skeleton);
  }

  /** A fault in a callback, or after an `await`, shows only once the patch plays, so the version before it is brought back. */
  private retreat(fault: Fault, run: PatchRun, wasRetreat: boolean): void {
    const { knobs } = this.page;
    this.good = this.othersThan(run.code);
    // Another run is about to take its place.
    if (this.starting.size > 0) return;
    run.close();
    this.show(fault, wasRetreat);
    const code = this.good.at(-1);
    const next = code
      ? this.stage.play({ code: writeKnobs(knobs, code, readKnobs(knobs, this.code)) })
      : this.stage.stop();
    void next.catch(() => this.stage.stop());
  }

  /** @param isMinor - Whether it gives way to a fault that is shown already. */
  private show(fault: Fault, isMinor: boolean): void {
    if (!isMinor || !this.fault) this.fault = fault;
    this.requestUpdate();
  }

  private print(text: string): void {
    this.printed = [...this.printed, text.slice(0, 500)].slice(-MAX_PRINTED_LINES);
    this.requestUpdate();
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    const { code, editor, page, stage } = this;
    const before = changed.get("code");
    if (before === undefined) return;
    const isEdited = skeletonOf(page, code) !== skeletonOf(page, before);
    const isOtherWork = isEdited && code !== editor?.text;
    if (isEdited) this.fault = undefined;
    if (isOtherWork) {
      editor?.reset(code);
      this.printed = [];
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
      this.atEnd(() => this.editor?.destroy());
      if (this.link && parameterOf(this.link) !== null) this.scrollIntoView();
    };
    queueMicrotask(() => void this.attempt(open));
  }

  protected override updated(): void {
    this.editor?.mark(this.fault);
  }

  private readonly run = () => this.attempt(() => this.stage.play());

  private readonly shortcut = (event: KeyboardEvent) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    event.stopPropagation();
    void this.run();
  };

  private statusView() {
    const { heard, code, fault } = this;
    if (heard === undefined)
      return isOriginal(this.page, code) ? "" : "Press Play or Run to hear this code and see its curves.";
    if (heard === code) return "";
    // As a message, it comes into sight together with the fault.
    if (fault) return messageView({ text: "You are hearing the last version that worked." });
    return "Press Run to hear your changes.";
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
      ${this.problemView()} ${messageView(fault && { text: new PatchError(fault).message, isFault: true })}
      <div class="quiet unheard" aria-live="polite">${this.statusView()}</div>
      <div class="editor" @keydown=${{ handleEvent: this.shortcut, capture: true }}></div>
      ${printed.length > 0 ? html`<pre role="log" aria-label="Printed">${printed.join("\n")}</pre>` : nothing}
    `;
  }
}

define("patch-editor", PatchEditor);
