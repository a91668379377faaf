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
  text: string;
  /** Marks a line with a message, or with no line takes the mark away. */
  mark(line?: number, message?: string): void;
  destroy(): void;
}

/** Tab is left to the page, so that the editor is no trap for a keyboard. */
export function createEditor(parent: HTMLElement, doc: string, changed: (text: string) => void): CodeEditor {
  const label = EditorView.contentAttributes.of({ "aria-label": "The patch's code", tabindex: "0" });
  const listener = EditorView.updateListener.of(({ docChanged, state }) => docChanged && changed(state.doc.toString()));
  const extensions = [basicSetup, javascript(), syntaxHighlighting(COLOURS), lintGutter(), label, listener];
  const view = new EditorView({ parent, doc, extensions });
  return {
    get text() {
      return view.state.doc.toString();
    },
    set text(insert) {
      view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert } });
    },
    mark(line, message = "") {
      const lines = line ? [view.state.doc.line(Math.min(line, view.state.doc.lines))] : [];
      view.dispatch(
        setDiagnostics(
          view.state,
          lines.map(({ from, to }) => ({ from, to, message, severity: "error" })),
        ),
      );
    },
    destroy: () => view.destroy(),
  };
}
