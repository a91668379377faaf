import { FRAME_PAGE } from "./frame-page.js";
import type * as Runtime from "./frame/runtime.js";

export type PatchRuntime = typeof Runtime;

/**
 * A window for one run of a patch. Its timers, listeners, elements and audio all end when it is removed.
 * It keeps a patch tidy, and is no sandbox: the page reaches into it, and so could the patch reach out.
 */
export class PatchFrame {
  private readonly element = document.createElement("iframe");
  private readonly loaded = new Promise((resolve) => this.element.addEventListener("load", resolve, { once: true }));
  private runtime: PatchRuntime | undefined;

  /** It is empty and hidden at first. */
  constructor(parent: Element) {
    const settings = {
      srcdoc: FRAME_PAGE,
      title: "The patch's page",
      allow: "autoplay; midi; microphone",
      hidden: true,
    };
    parent.append(Object.assign(this.element, settings));
  }

  /** Loads the libraries. */
  async open(): Promise<PatchRuntime> {
    const [{ default: text }] = await Promise.all([import("virtual:patch-runtime"), this.loaded]);
    const inner = this.element.contentWindow;
    if (!inner) throw new Error("The page was left before its patch had started.");
    inner.document.head.append(Object.assign(inner.document.createElement("script"), { text }));
    return (this.runtime = Reflect.get(inner, "PatchRuntime") as PatchRuntime);
  }

  show(): void {
    this.element.hidden = false;
    const inner = this.element.contentWindow as typeof window | null;
    if (!inner) return;
    const { body } = inner.document;
    const follow = () => this.element.style.setProperty("--content", `${body.offsetHeight}px`);
    // In the next frame, since it changes the layout that is being observed. The observer ends with its window.
    new inner.ResizeObserver(() => requestAnimationFrame(follow)).observe(body);
  }

  close(): void {
    this.element.hidden = true;
    const fade = this.element.isConnected ? this.runtime?.close() : undefined;
    void Promise.allSettled([fade]).then(() => this.element.remove());
  }
}
