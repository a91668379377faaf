import { html, nothing, type PropertyValues } from "lit";
import type { Patch } from "../patches/patch.js";
import type { Rebuilding } from "../stage/instrument.js";
import "../ui/code-block.css";
import "../ui/copy-button.js";
import { define, PageElement } from "../ui/element.js";
import type { CodeEditor } from "./code-mirror.js";
import { downloadPage } from "./download.js";
import "./editor.css";

const MAX_PRINTED_LINES = 40;

function describe(value: unknown): string {
  if (typeof value !== "object" || value === null) return String(value);
  const plain = (_: string, part: unknown) => (ArrayBuffer.isView(part) ? Object.values(part) : part);
  try {
    return JSON.stringify(value, plain);
  } catch {
    return String(value);
  }
}

/** A patch's code, to be changed and run. */
export class PatchEditor extends PageElement {
  static override properties = { original: { attribute: false }, heading: {}, code: {} };
  declare original: Patch;
  declare heading: string;
  /** The text as the page has it. */
  declare code: string;
  declare edit: (code: string) => void;
  /** Puts a patch in the place of the one that plays. If it throws, that one plays on. */
  declare play: (patch: Patch, how: Rebuilding) => Promise<void>;
  editor: CodeEditor | undefined;
  private lineOf: ((error: unknown) => number | undefined) | undefined;
  /** The patch that plays is last. */
  private versions: Patch[] = [];
  private failing = false;
  /** Whether the text came from storage, a file or the manual, and has not been run. */
  private unheard = false;
  private printed: string[] = [];

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener("error", this.onLateError);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener("error", this.onLateError);
    this.editor?.destroy();
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    const { code, editor, original } = this;
    if (!changed.has("code") || code === editor?.text) return;
    if (editor) editor.text = code;
    editor?.mark();
    this.unheard = code !== original.source;
    if (this.hasUpdated)
      void this.attempt(() => !this.unheard && this.versions.splice(0).length > 0 && this.play(original, {}));
  }

  /** What Play must do, while the code that is shown has not been heard. */
  get waiting(): (() => Promise<void>) | undefined {
    return this.unheard ? this.run : undefined;
  }

  protected override firstUpdated(): void {
    const open = async () => {
      const { createEditor } = await import("./code-mirror.js");
      if (this.isConnected) this.editor = createEditor(this.find(".editor"), this.code, (text) => this.edit(text));
    };
    queueMicrotask(() => void this.attempt(open));
  }

  private get text(): string {
    return this.editor?.text ?? this.code;
  }

  private blame(error: unknown): never {
    const line = this.lineOf?.(error);
    const message = error instanceof Error ? error.message.replace(/ \(\d+:\d+\)$/, "") : String(error);
    this.editor?.mark(line, message);
    throw new Error(line ? `Line ${line}: ${message}` : message, { cause: error });
  }

  private readonly run = () =>
    this.attempt(async () => {
      const { compile, lineOf } = await import("./compile.js");
      this.lineOf = lineOf;
      const afresh = !this.unheard;
      const { versions } = this;
      this.unheard = false;
      this.printed = [];
      try {
        const patch = compile(this.text, { print: this.print, fail: this.fail });
        this.versions = [...versions, patch];
        await this.play(patch, { start: true, afresh });
        this.editor?.mark();
      } catch (error) {
        this.versions = versions;
        this.unheard = !afresh;
        this.blame(error);
      }
    });

  /** A fault in a callback, or after an `await`, shows only once the patch plays, so the version before it is brought back. */
  private readonly fail = (error: unknown) => {
    if (this.failing) return;
    this.failing = true;
    this.versions.pop();
    void this.attempt(async () => {
      await this.play(this.versions.at(-1) ?? this.original, { afresh: true });
      // The failed patch takes a moment to fade out.
      setTimeout(() => (this.failing = false), 200);
      this.blame(error);
    });
  };

  private readonly onLateError = (event: ErrorEvent) => {
    if (!this.lineOf?.(event.error)) return;
    event.preventDefault();
    this.fail(event.error);
  };

  private readonly print = (...values: unknown[]) => {
    this.printed = [...this.printed, values.map(describe).join(" ").slice(0, 500)].slice(-MAX_PRINTED_LINES);
    this.requestUpdate();
  };

  private readonly shortcut = (event: KeyboardEvent) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    event.stopPropagation();
    void this.run();
  };

  protected override render() {
    return html`
      <div class="bar">
        <h2>Code</h2>
        <button class="button run" title="Ctrl+Enter" @click=${this.run}>Run</button>
        <copy-button .text=${() => this.text} label="Copy"></copy-button>
        <button class="button" @click=${() => this.attempt(() => downloadPage(this.heading, this.text))}>
          Download as a page
        </button>
      </div>
      ${this.problemView()}
      ${this.unheard ? html`<p class="quiet unheard">This code has not run yet. Press Play or Run to hear it.</p>` : nothing}
      <div class="editor" @keydown=${{ handleEvent: this.shortcut, capture: true }}></div>
      ${this.printed.length > 0 ? html`<pre role="log" aria-label="Printed">${this.printed.join("\n")}</pre>` : nothing}
    `;
  }
}

define("patch-editor", PatchEditor);
