import { html } from "lit";
import { unsafeHTML } from "lit/directives/unsafe-html.js";
import { Marked } from "marked";
import { gfmHeadingId } from "marked-gfm-heading-id";
import licence from "../../../../LICENSE?raw";
import { forgetParameter, parameterOf } from "../ui/address.js";
import "../ui/code-block.js";
import { define, PageElement } from "../ui/element.js";
import "./manual.css";
import { examplesOf, FILES, nameOf, TEXTS } from "./pages.js";
import { keepPlace } from "./place.js";

const markdown = new Marked(gfmHeadingId());
const LICENCE = URL.createObjectURL(new Blob([licence], { type: "text/plain" }));

/** One Markdown file of the manual, with its links and pictures led into the catalogue. */
export class ManualPage extends PageElement {
  static override properties = { path: {} };
  declare path: string;

  private get text(): string {
    return TEXTS.get(this.path) ?? "";
  }

  protected override firstUpdated(): void {
    this.atEnd(() => forgetParameter("section"));
    for (const link of this.querySelectorAll<HTMLAnchorElement>("a[href]")) this.lead(link);
    for (const image of this.querySelectorAll<HTMLImageElement>("img[data-path]")) {
      image.src = FILES.get(this.resolve(image.dataset.path ?? "")[0]) ?? "";
    }
    this.showExamples();
    this.closeHeadingGaps();
    for (const wide of this.querySelectorAll<HTMLElement>("article :is(table, pre)")) wide.tabIndex = 0;
    const [name, heading] = parameterOf("section")?.split(".") ?? [];
    const images = [...this.querySelectorAll("img")].map((image) => image.decode());
    const place = keepPlace(this.path, this.lifetime);
    void Promise.allSettled(images).then(() => {
      if (!this.isConnected) return;
      if (place) scrollTo(0, place);
      else if (name === nameOf(this.path)) this.reveal(heading);
    });
  }

  /** An address in the file, as a path from the repository's root and a heading. */
  private resolve(address: string): [path: string, heading: string] {
    const { pathname, hash } = new URL(address, `file:///${this.path}`);
    return [pathname.slice(1), hash.slice(1)];
  }

  private reveal(heading: string): void {
    this.querySelector(`#${CSS.escape(heading)}`)?.scrollIntoView();
  }

  private lead(link: HTMLAnchorElement): void {
    const address = link.getAttribute("href") ?? "";
    const [path, heading] = this.resolve(address);
    const name = nameOf(path);
    if (/^https?:/.test(address)) return void (link.target = "_blank");
    if (!TEXTS.has(path))
      return void Object.assign(link, { href: path === "LICENSE" ? LICENCE : FILES.get(path), target: "_blank" });
    link.href = `./?path=/story/manual--${name}${heading && `&section=${name}.${heading}`}`;
    link.target = "_top";
    if (path !== this.path || !heading) return;
    link.onclick = (event) => {
      event.preventDefault();
      // This makes an entry in the history, for Back.
      location.hash = heading;
      this.reveal(heading);
    };
  }

  /** The reference skips levels, which misleads a screen reader. */
  private closeHeadingGaps(): void {
    const open: string[] = [];
    for (const heading of this.querySelectorAll("article > :is(h1, h2, h3, h4, h5, h6)")) {
      while (open.length > 0 && open[open.length - 1] >= heading.tagName) open.pop();
      heading.ariaLevel = String(open.push(heading.tagName));
    }
  }

  private showExamples(): void {
    const examples = examplesOf(this.text);
    for (const block of this.querySelectorAll("pre > code[class]:not(.language-text)")) {
      const code = block.textContent;
      const language = block.className.replace("language-", "");
      // The reference has a `ts` block for each signature too. Only a whole program imports something.
      if (language === "ts" && !/^import /m.test(code)) continue;
      const heading = language === "sh" ? "Commands" : "Example";
      const number = examples.indexOf(code) + 1;
      const editor = number
        ? `./?path=/story/scratchpad--scratchpad&example=${nameOf(this.path)}.${number}`
        : undefined;
      block.parentElement?.replaceWith(
        Object.assign(document.createElement("code-block"), { code, language, heading, editor, inProse: true }),
      );
    }
  }

  protected override render() {
    // The project's own text. A picture gets its address once that is known.
    const page = markdown.parse(this.text, { async: false }).replaceAll("<img src=", "<img data-path=");
    return html`<article class="page manual">${unsafeHTML(page)}</article>`;
  }
}

define("manual-page", ManualPage);
