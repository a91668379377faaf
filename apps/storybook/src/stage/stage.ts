import type { NoteEvent } from "buttertone/rx";
import "buttertone/ui";
import type { FilterEdit, KeyboardNote } from "buttertone/ui";
import { html, nothing, type PropertyValues } from "lit";
import type { Sound } from "../audio/read-sound.js";
import type { Recording } from "../audio/recording.js";
import { differences, inEffect, initialValues, settle, type Slider, type Values } from "../controls/controls.js";
import "../ui/code-block.js";
import { controlView } from "../ui/control-view.js";
import { define, PageElement } from "../ui/element.js";
import "../ui/sound-picker.js";
import type { Instrument, StageAccess, WorkKeeper } from "./instrument.js";
import "./limiter-light.js";
import { Player } from "./player.js";
import "./record-button.js";
import "./stage.css";

/**
 * An instrument on the page: its play button, plot, controls and code. It outlives changes of `values`, and so does its
 * sound. It tells of the visitor's changes with an `adjust` event, and takes `sound` and `redraw` events.
 */
export class InstrumentView extends PageElement {
  static override properties = { instrument: { attribute: false }, values: { attribute: false } };
  declare instrument: Instrument;
  declare values: Values | undefined;
  declare player: Player;
  private keeper: WorkKeeper | undefined;
  /** What the page starts from, beside `values`. */
  private restored: Values = {};

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (!this.hasUpdated) {
      const { controls, state, keeper } = this.instrument;
      this.keeper = keeper?.({ ...initialValues(controls), ...state }, this.open);
      this.restored = this.keeper?.open(this.values) ?? {};
      this.player = new Player(this.instrument, { ...this.values, ...this.restored }, this);
      this.atEnd(() => this.player.close());
    } else if (changed.has("values")) {
      // Storybook also hands back what the page itself has changed.
      const news = differences(differences(this.values ?? {}, changed.get("values") ?? {}), this.player.values);
      if (Object.keys(news).length > 0) void this.attempt(() => this.player.set(news));
    }
  }

  protected override firstUpdated(): void {
    const begin = () => {
      this.dispatchEvent(new CustomEvent("adjust", { detail: this.restored }));
      return this.player.stop();
    };
    // After this update, which has put on the page the elements that a run looks for.
    queueMicrotask(() => void (this.isConnected && this.attempt(begin)));
  }

  protected override updated(): void {
    this.keeper?.keep(this.player.values);
  }

  private readonly adjust = (changes: Values) =>
    this.attempt(() => {
      this.player.set(changes);
      this.dispatchEvent(new CustomEvent("adjust", { detail: changes }));
    });

  private readonly open = (work: Values) =>
    this.attempt(() => {
      this.player.open(work);
      this.dispatchEvent(new CustomEvent("adjust", { detail: work }));
    });

  private readonly toggle = () => this.attempt(() => (this.player.playing ? this.player.stop() : this.player.play()));

  private readonly record = (recording: Recording) => this.attempt(() => this.player.record(recording));

  private readonly load = ({ detail }: CustomEvent<Sound>) => this.attempt(() => this.player.load(detail.buffer));

  private readonly note = (event: NoteEvent) => void this.attempt(() => this.player.note(event));

  /** The handle has moved the node already. Its controls have narrower ranges, so the node is set from them again. */
  private readonly dragged = ({ detail }: CustomEvent<FilterEdit>) => {
    const sliders = this.instrument.controls.filter(({ name }) => name in detail) as Slider[];
    const settled = sliders.map((slider) => [slider.name, settle(slider, Reflect.get(detail, slider.name))]);
    const changes = Object.fromEntries(settled) as Values;
    void this.adjust(changes);
    this.player.run?.rig.set({});
  };

  private get access(): StageAccess {
    const { player, adjust } = this;
    const shown = (change: Promise<void>) => (this.requestUpdate(), change.finally(() => this.requestUpdate()));
    return {
      adjust,
      replace: (values, occasion) => (this.keeper ? this.keeper.replace(values, occasion) : adjust(values)),
      play: (instead) => shown(player.play(instead)),
      stop: () => shown(player.stop()),
      restart: () => void this.attempt(() => (player.playing ? player.play() : player.stop())),
      note: this.note,
      playing: player.playing,
      run: player.run,
      sound: player.sound,
    };
  }

  private plotView(values: Values, stage: StageAccess) {
    const { range: [min, max] = [], hasHandle, overlay } = this.instrument;
    const [first, ...others] = stage.run?.rig.curves() ?? [];
    return html`<bt-response
      .node=${first?.node}
      .label=${first?.label}
      .curves=${others}
      .output=${stage.run?.output}
      .min=${min}
      .max=${max}
      ?editable=${hasHandle}
      @input=${hasHandle ? this.dragged : nothing}
      >${overlay?.(values, stage)}</bt-response
    >`;
  }

  protected override render() {
    const { title, blurb, controls, takesFiles, hasKeys, code, lead, screen, extras } = this.instrument;
    const { shown, playing, sound } = this.player;
    const values = inEffect(controls, shown);
    const stage = this.access;
    return html`
      <article class="page" @sound=${this.load} @redraw=${() => this.requestUpdate()}>
        <header>
          <h1>${title}</h1>
          <button class="play" data-playing=${playing} @click=${this.toggle}>${playing ? "Stop" : "Play"}</button>
          <record-button heading=${title} .begin=${this.record}></record-button>
          <limiter-light .run=${this.player.run}></limiter-light>
          ${this.problemView()}
        </header>
        <p class="blurb">${blurb}</p>
        ${lead && this.keeper?.view()} ${lead?.(values, stage)}
        <section class="instrument" aria-label="Instrument">
          ${screen ? screen(values, stage) : this.plotView(values, stage)}
          <div class="controls">
            ${controls.map((control) => (control.minor ? nothing : controlView(control, shown, this.adjust)))}
            ${takesFiles ? html`<sound-picker .playing=${sound !== undefined}></sound-picker>` : nothing}
          </div>
          ${hasKeys ? html`<bt-keyboard @input=${({ detail }: CustomEvent<KeyboardNote>) => this.note(detail)}></bt-keyboard>` : nothing}
        </section>
        ${extras?.(values, stage)} ${lead ? nothing : this.keeper?.view()}
        ${code && html`<code-block .code=${code(values)}></code-block>`}
      </article>
    `;
  }
}

define("instrument-stage", InstrumentView);
