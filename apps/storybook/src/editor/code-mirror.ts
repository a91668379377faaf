import { javascript } from "@codemirror/lang-javascript";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { basicSetup } from "codemirror";

/** The colours of the catalogue's other code. */
const COLOURS = HighlightStyle.define([
  { tag: tags.comment, class: "hljs-comment" },
  { tag: tags.keyword, class: "hljs-keyword" },
  { tag: tags.string, class: "hljs-string" },
  { tag: [tags.number, tags.bool, tags.null], class: "hljs-number" },
]);

export interface CodeEditor {
  /** Setting it changes only the part that differs, so the cursor stays where it is. */
  text: string;
  /** Shows other work, which Undo cannot leave. */
  reset(text: string): void;
  /** Marks a fault's line, or takes the mark away. */
  mark(fault?: { line?: number; message: string }): void;
  destroy(): void;
}

function changeBetween(before: string, after: string) {
  let [from, tail] = [0, 0];
  const shorter = Math.min(before.length, after.length);
  while (from < shorter && before[from] === after[from]) from++;
  while (tail < shorter - from && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from, to: before.length - tail, insert: after.slice(from, after.length - tail) };
}

/** Tab is left to the page, so that the editor is no trap for a keyboard. */
export function createEditor(
  parent: HTMLElement,
  doc: string,
  changed: (text: string) => void,
  { wraps = false } = {},
): CodeEditor {
  const label = EditorView.contentAttributes.of({ "aria-label": "The patch's code", tabindex: "0" });
  const listener = EditorView.updateListener.of(({ docChanged, state }) => docChanged && changed(state.doc.toString()));
  const extensions = [basicSetup, javascript(), syntaxHighlighting(COLOURS), lintGutter(), label, listener];
  if (wraps) extensions.push(EditorView.lineWrapping);
  let view = new EditorView({ parent, doc, extensions });
  let marked: unknown;
  return {
    get text() {
      return view.state.doc.toString();
    },
    set text(text) {
      if (text === this.text) return;
      const changes = changeBetween(this.text, text);
      view.dispatch({ changes });
      // An editor that scrolls by itself shows the change. The page stays where it is.
      const [{ top, bottom }, box] = [view.lineBlockAt(changes.from), view.scrollDOM];
      box.scrollTop = Math.min(top, Math.max(box.scrollTop, bottom + 8 - box.clientHeight));
    },
    reset(text) {
      view.destroy();
      view = new EditorView({ parent, doc: text, extensions });
    },
    mark(fault) {
      if (fault === marked) return;
      marked = fault;
      const { doc: lines } = view.state;
      const { from, to } = lines.line(Math.min(fault?.line ?? 1, lines.lines));
      const diagnostics = fault?.line ? [{ from, to, message: fault.message, severity: "error" as const }] : [];
      view.dispatch(setDiagnostics(view.state, diagnostics));
    },
    destroy: () => view.destroy(),
  };
}
