import { html, nothing } from "lit";
import { define, PageElement } from "../ui/element.js";
import type { Run } from "./instrument.js";

const POLL_MS = 40;
/** The deepest reduction is shown for this long, so that a short one can be read. */
const HOLD_MS = 1000;
/** In dB. Less than this would be shown as 0.0. */
const LEAST_SHOWN = 0.05;

/** Says when the limiter before the loudspeakers is turning a run down, and by how much. */
export class LimiterLight extends PageElement {
  static override properties = { run: { attribute: false }, depth: { state: true } };
  declare run: Run | undefined;
  declare private depth: number | undefined;
  private heldUntil = 0;

  override connectedCallback(): void {
    super.connectedCallback();
    const timer = setInterval(() => this.poll(), POLL_MS);
    this.atEnd(() => clearInterval(timer));
  }

  private poll(): void {
    const depth = -(this.run?.limiter?.reduction ?? 0);
    if (depth < (this.depth ?? 0) && performance.now() < this.heldUntil) return;
    this.depth = depth;
    this.heldUntil = performance.now() + HOLD_MS;
  }

  protected override render() {
    const { depth = 0 } = this;
    return depth < LEAST_SHOWN ? nothing : html`<span>Too loud: limited by ${depth.toFixed(1)} dB</span>`;
  }
}

define("limiter-light", LimiterLight);
