import type { NoteEvent } from "buttertone/rx";
import { html, nothing, type PropertyValues } from "lit";
import type { Sound } from "../audio/read-sound.js";
import type { Recording } from "../audio/recording.js";
import { Keeper } from "../storage/keeper.js";
import "../storage/kept-work.js";
import "../ui/code-block.js";
import { controlView } from "../ui/control-view.js";
import { define, PageElement } from "../ui/element.js";
import { handleView } from "../ui/handle.js";
import "../ui/keyboard.js";
import { ResponsePlot } from "../ui/response-plot.js";
import "../ui/sound-picker.js";
import { initialValues, type Values } from "./controls.js";
import type { Instrument, InstrumentViewAccess } from "./instrument.js";
import { Player } from "./player.js";
import "./record-button.js";
import "./stage.css";

/**
 * An instrument on the page: its play button, plot, controls and code. It outlives changes of `values`,
 * and so does its sound. It tells of the visitor's changes with an `adjust` event, and takes `sound`, `note` and `redraw` events.
 */
export class InstrumentView extends PageElement {
  static override properties = { instrument: { attribute: false }, values: { attribute: false } };
  declare instrument: Instrument;
  declare values: Values | undefined;
  declare player: Player;
  private keeper: Keeper | undefined;
  /** What the page starts from, beside `values`. */
  private restored: Values = {};
  private plot: ResponsePlot | undefined;
  private frame = 0;
  private legend: (string | undefined)[] = [];

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    cancelAnimationFrame(this.frame);
    this.player?.close();
    this.plot?.destroy();
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (!this.hasUpdated) {
      const { controls, state, keeping } = this.instrument;
      this.keeper = keeping && new Keeper(keeping, { ...initialValues(controls), ...state }, this.adjust);
      this.restored = this.keeper?.open(this.values) ?? {};
      this.player = new Player(this.instrument, { ...this.values, ...this.restored }, this.redraw);
    } else if (changed.has("values")) {
      const news = Object.entries(this.values ?? {}).filter(([name, value]) => value !== changed.get("values")?.[name]);
      void this.attempt(() => this.player.set(Object.fromEntries(news)));
    }
  }

  protected override firstUpdated(): void {
    if (!this.isConnected) return;
    this.plot = new ResponsePlot(this.find(".response"), this.instrument.range);
    const begin = () => {
      this.player.stop();
      this.dispatchEvent(new CustomEvent("adjust", { detail: this.restored }));
    };
    // After this update, which has put on the page the elements that a patch looks for.
    queueMicrotask(() => void (this.isConnected && this.attempt(begin)));
  }

  protected override updated(): void {
    this.keeper?.keep(this.player.values);
    this.redraw();
  }

  /** A page that plays is drawn in every frame, and one that is stopped only after a change. */
  private readonly redraw = () => {
    cancelAnimationFrame(this.frame);
    if (!this.isConnected) return;
    this.frame = requestAnimationFrame(() => {
      if (this.player.playing) this.redraw();
      const curves = this.player.curves();
      this.plot?.draw(curves, this.player.spectrum());
      this.instrument.drawTraces?.(this, this.player.traces() ?? {});
      const legend = curves.map(({ label }) => label);
      if (legend.join() !== this.legend.join()) this.requestUpdate();
      this.legend = legend;
    });
  };

  private readonly adjust = (changes: Values) =>
    this.attempt(() => {
      this.player.set(changes);
      this.dispatchEvent(new CustomEvent("adjust", { detail: changes }));
    });

  private readonly toggle = () =>
    this.attempt(() => {
      if (this.player.playing) return this.player.stop();
      return this.instrument.waiting?.(this)?.() ?? this.player.play();
    });

  /** It starts a page that is stopped, unless that would run stored code. */
  private readonly record = async (recording: Recording) => {
    await this.player.record(recording);
    if (!this.player.playing && !this.instrument.waiting?.(this)) await this.toggle();
  };

  private readonly replace: InstrumentViewAccess["replace"] = (values, occasion) =>
    this.keeper?.replace(values, occasion);

  private readonly load = ({ detail }: CustomEvent<Sound>) => this.attempt(() => this.player.load(detail.buffer));

  private readonly note = ({ detail }: CustomEvent<NoteEvent>) => this.attempt(() => this.player.note(detail));

  private readonly rebuild: InstrumentViewAccess["rebuild"] = (build, how) =>
    this.player.rebuild(build, how).finally(() => this.requestUpdate());

  protected override render() {
    const { title, blurb, controls, pointer, takesFiles, hasKeys, code, lead, extras, range, overlay, panel } =
      this.instrument;
    const { values, playing, loaded, sound } = this.player;
    const stage = { adjust: this.adjust, replace: this.replace, rebuild: this.rebuild, sound };
    const kept = this.keeper && html`<kept-work class="card" .keeper=${this.keeper}></kept-work>`;
    return html`
      <article class="page" @sound=${this.load} @note=${this.note} @redraw=${this.redraw}>
        <header>
          <div>
            <h1>${title}</h1>
            <p>${blurb}</p>
          </div>
          <button class="play" data-playing=${playing} @click=${this.toggle}>${playing ? "Stop" : "Play"}</button>
          <record-button heading=${title} .begin=${this.record}></record-button>
        </header>
        ${this.problemView()} ${lead && kept} ${lead?.(values, stage)}
        <section class="instrument" aria-label="Instrument">
          <div class="screen">
            <div class="response" role="img" aria-label="Gain against frequency, over the spectrum of the sound"></div>
            <div class="overlay" id=${pointer === "pad" ? "pad" : nothing}>
              ${pointer === "handle" ? handleView(controls, values, this.adjust, range) : overlay?.(values, this.adjust)}
            </div>
            <ul class="legend">
              ${this.legend.map((label, i) => label && html`<li style="--colour: ${ResponsePlot.colour(i)}">${label}</li>`)}
            </ul>
          </div>
          ${panel?.(values, this.adjust)}
          <div class="controls">
            ${controls.map((control) => (control.minor ? nothing : controlView(control, values, this.adjust)))}
            ${takesFiles ? html`<sound-picker .playing=${loaded}></sound-picker>` : nothing}
          </div>
        </section>
        ${hasKeys ? html`<play-keys class="card"></play-keys>` : nothing} ${!lead && kept ? kept : nothing}
        ${extras?.(values, stage)} ${code && html`<code-block .code=${code(values)}></code-block>`}
      </article>
    `;
  }
}

define("instrument-stage", InstrumentView);
