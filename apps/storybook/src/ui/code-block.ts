import highlighter from "highlight.js/lib/core";
import javascript from "highlight.js/lib/languages/javascript";
import xml from "highlight.js/lib/languages/xml";
import { html, nothing } from "lit";
import { unsafeHTML } from "lit/directives/unsafe-html.js";
import "./code-block.css";
import "./copy-button.js";
import { define, PageElement } from "./element.js";

highlighter.registerLanguage("javascript", javascript);
highlighter.registerLanguage("xml", xml);
highlighter.registerAliases(["ts", "tsx"], { languageName: "javascript" });

export class CodeBlock extends PageElement {
  static override properties = { code: {}, heading: {}, editor: {} };
  declare code: string;
  declare heading: string | undefined;
  /** The address of an editor that holds this code. */
  declare editor: string | undefined;
  /** Whether it is part of a section, and so has no heading in the outline. */
  inProse = false;
  /** Code in a language that the highlighter lacks is shown plain. */
  language = "javascript";

  protected override render() {
    const { code, heading = "Code", editor, language } = this;
    // The highlighter escapes the text that it is given.
    const marked = highlighter.getLanguage(language)
      ? unsafeHTML(highlighter.highlight(code, { language }).value)
      : code;
    return html`
      <div class="bar">
        <h2 role=${this.inProse ? "presentation" : nothing}>${heading}</h2>
        ${editor && html`<a class="button" href=${editor} target="_top">Open in the editor</a>`}
        <copy-button .text=${code} label="Copy"></copy-button>
      </div>
      <pre tabindex="0" role="group" aria-label=${heading}><code>${marked}</code></pre>
    `;
  }
}

define("code-block", CodeBlock);
