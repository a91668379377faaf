import { html } from "lit";
import type { Patch } from "../patches/patch.js";
import "../ui/code-block.css";
import "../ui/copy-button.js";
import { define, PageElement } from "../ui/element.js";
import type { CodeEditor } from "./code-mirror.js";
import { downloadPage } from "./download.js";
import "./editor.css";

/** A patch's code, to be changed and run. */
export class PatchEditor extends PageElement {
  static override properties = { original: { attribute: false }, heading: {}, play: { attribute: false } };
  declare original: Patch;
  declare heading: string;
  /** Puts a patch in the place of the one that plays. If it throws, that one plays on. */
  declare play: (patch: Patch, start: boolean) => Promise<void>;
  editor: CodeEditor | undefined;
  private lineOf: ((error: unknown) => number | undefined) | undefined;
  /** The patch that plays is last. */
  private versions: Patch[] = [];
  private failing = false;

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener("error", this.onLateError);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener("error", this.onLateError);
    this.editor?.destroy();
  }

  protected override firstUpdated(): void {
    const open = async () => {
      const { createEditor } = await import("./code-mirror.js");
      if (this.isConnected) this.editor = createEditor(this.find(".editor"), this.original.source);
    };
    queueMicrotask(() => void this.attempt(open));
  }

  private get text(): string {
    return this.editor?.text ?? this.original.source;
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
      try {
        const patch = compile(this.text);
        await this.play(patch, true);
        this.versions.push(patch);
        this.editor?.mark();
      } catch (error) {
        this.blame(error);
      }
    });

  /** A fault in a callback shows only once the patch plays, so the version before it is brought back. */
  private readonly onLateError = (event: ErrorEvent) => {
    if (!this.lineOf?.(event.error)) return;
    event.preventDefault();
    if (this.failing) return;
    this.failing = true;
    this.versions.pop();
    void this.attempt(async () => {
      await this.play(this.versions.at(-1) ?? this.original, false);
      // The failed patch takes a moment to fade out.
      setTimeout(() => (this.failing = false), 200);
      this.blame(event.error);
    });
  };

  private readonly reset = () =>
    this.attempt(() => {
      this.versions = [];
      if (this.editor) this.editor.text = this.original.source;
      this.editor?.mark();
      return this.play(this.original, false);
    });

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
        <button class="button" @click=${this.reset}>Reset</button>
        <copy-button .text=${() => this.text} label="Copy"></copy-button>
        <button class="button" @click=${() => this.attempt(() => downloadPage(this.heading, this.text))}>
          Download as a page
        </button>
      </div>
      ${this.problemView()}
      <div class="editor" @keydown=${{ handleEvent: this.shortcut, capture: true }}></div>
    `;
  }
}

define("patch-editor", PatchEditor);
