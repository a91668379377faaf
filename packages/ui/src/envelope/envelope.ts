import { holding, isOptions, join, keysOf, linear, memberAt } from "@buttertone/tone/describe";
import { html, nothing, type PropertyValues } from "lit";
import type { Envelope } from "tone";
import { positionOf, valueAfter, valueAt, type Scale } from "../knob/scale.js";
import { isNoteLength, numberIn } from "../knob/typed.js";
import type { AnyNode } from "../shared/binding.js";
import { BoundOption, OPTION_PROPERTIES, problemView } from "../shared/bound-option.js";
import { CheckedElement } from "../shared/checked-element.js";
import { Grip, keepsTouch } from "../shared/grip.js";
import { clamp, format } from "../shared/numbers.js";
import { theme } from "../shared/theme.js";
import { Watch } from "../shared/watch.js";
import { envelopeStyles } from "./envelope.styles.js";
import { edgesOf, pathOf, SEGMENT, xAt } from "./layout.js";
import { levelsOf, type Shape } from "./shape.js";
import { progressOf } from "./triggers.js";

const STAGES = ["attack", "decay", "sustain", "release"] as const;
type Stage = (typeof STAGES)[number];

/** How far from a handle's centre, in pixels, a pointer takes it. */
const REACH = 28;

interface Drawing {
  /** Its options as they are written, and as they are played. */
  options: Record<string, unknown>;
  shape: Shape;
  edges: number[];
  levelAt(progress: number): number;
  path: string;
}

/**
 * `<bt-envelope>` draws an envelope as it is heard, with a handle for each stage and a dot for the newest note.
 *
 * @example
 * ```ts
 * import * as Tone from "tone";
 * import { PolySynth } from "buttertone";
 * import "buttertone/ui";
 *
 * const synth = new PolySynth(Tone.Synth, { volume: -12, envelope: { attack: 0.3, decay: 0.5 } }).toDestination();
 * synth.triggerAttackRelease(["C4", "G4"], 2);
 *
 * const editor = document.body.appendChild(document.createElement("bt-envelope"));
 * editor.node = synth;
 * editor.option = "envelope";
 * ```
 * @fires input - The user has moved a handle. `detail.option` is the path of what changed, and `detail.value` its value.
 * @fires change - The user has let go of it. There is one for each option that changed, with the same `detail`.
 * @csspart label - The label.
 * @csspart plot - The area that the curve is drawn in.
 * @csspart curve - The curve, an SVG path.
 * @csspart fill - The area under it, an SVG path.
 * @csspart handle - Each of the four handles.
 * @csspart note - The dot of the newest note.
 * @csspart values - The row of values under the plot.
 * @csspart value - Each of the four values, as text.
 * @csspart problem - The message about a wrong path or a refused value.
 */
export class EnvelopeElement extends CheckedElement {
  /** @internal */
  static override properties = OPTION_PROPERTIES;
  /** @internal */
  static override styles = [theme, envelopeStyles];

  /** The synth that has the envelope, or one of Tone's envelopes itself. */
  declare node: AnyNode | undefined;
  /** The envelope's path in the node's `get()`, such as "filterEnvelope" or "modules.sweep". Default: its main envelope. */
  declare option: string | undefined;
  /** The text above it. */
  declare label: string | undefined;

  private readonly bound = new BoundOption("envelope", (value) => isOptions(value) && "sustain" in value);
  private readonly watch = new Watch(
    this,
    () => this.look(),
    undefined,
    () => this.bound.binding?.clock,
  );
  private drawing: Drawing | undefined;
  /** What `drawing` was made from, as text. */
  private drawn = "";
  private progress: number | undefined;
  /** A drag is measured from where it began, so that taking a handle off its centre changes nothing. */
  private drag:
    { grip: Grip; stage: Stage; scale: Scale; position: number; height: number; moved?: boolean } | undefined;
  private readonly keepTouch = keepsTouch(() => this.drag?.grip.holds === true);
  /** What the present gesture has changed. */
  private readonly edits = new Map<string, number>();

  private valueOfStage(stage: Stage | "delay"): number {
    const written = (this.bound.value as Drawing["options"])[stage];
    return numberIn("s", written ?? 0, this.node?.context);
  }

  private scaleOf(stage: Stage): Scale {
    const { binding, path } = this.bound;
    const usual = binding?.describe(join(path, stage));
    return holding(usual?.kind === "number" ? usual : linear(0, 1), this.valueOfStage(stage));
  }

  private draw(options: Drawing["options"]): void {
    const { exponent = 1, speed = 0, stopsAfterDecay = this.bound.path === "envelope" } = options;
    const times = (["delay", "attack", "decay", "release"] as const).map((name) => [
      name,
      this.valueOfStage(name) / 2 ** Number(speed),
    ]);
    const shape: Shape = { ...options, ...Object.fromEntries(times), exponent, stops: stopsAfterDecay };
    const text = JSON.stringify([options, shape]);
    if (text === this.drawn) return;
    this.drawn = text;
    const edges = edgesOf(shape, (stage) => positionOf(this.scaleOf(stage), this.valueOfStage(stage)));
    const levelAt = levelsOf(shape);
    this.drawing = { options, shape, edges, levelAt, path: pathOf(edges, levelAt) };
  }

  private look(): boolean {
    const { bound, node, drawing, progress } = this;
    const { problem } = bound;
    const isOwn = node && "sustain" in node;
    const hasChanged = bound.look(node, this.option ?? (isOwn ? "" : "envelope"));
    const { binding, path, value } = bound;
    if (!binding || !isOptions(value)) [this.drawing, this.drawn] = [undefined, ""];
    // A note length changes with the tempo, though the options do not.
    else if (hasChanged || STAGES.some((stage) => typeof value[stage] === "string")) this.draw(value);
    if (binding && this.drawing) {
      const { newest } = binding;
      const part = "_$newest" in binding.node ? undefined : memberAt(binding.node, keysOf(path));
      this.progress =
        isOptions(part) && "triggerAttack" in part
          ? progressOf(part as object as Envelope, this.drawing.shape)
          : (newest?.[`${path}.progress`] ?? newest?.[`modules.${path}.progress`]);
    }
    return this.drawing !== drawing || this.progress !== progress || bound.problem !== problem;
  }

  private edit(stage: Stage, value: number): void {
    if (!this.drawing || value === this.valueOfStage(stage)) return;
    const option = join(this.bound.path, stage);
    const isTaken = this.bound.write(value, option);
    this.watch.wake();
    this.requestUpdate();
    if (!isTaken) return;
    this.edits.set(option, value);
    this.emit("input", { value, option });
  }

  private readonly letGo = () => {
    const edits = [...this.edits];
    this.drag = undefined;
    this.edits.clear();
    for (const [option, value] of edits) this.emit("change", { value, option });
  };

  private readonly endKeys = () => {
    if (!this.drag) this.letGo();
  };

  /** Each handle is at the end of its stage. */
  private placesOf({ edges, shape, levelAt }: Drawing): number[][] {
    const held = shape.sustain ** shape.exponent;
    return [levelAt(1), held, held, 0].map((level, i) => [edges[i + 1], 1 - clamp(level, 0, 1)]);
  }

  /** Handles overlap, so the element under a pointer may not be the one that it means. */
  private readonly grab = (event: PointerEvent) => {
    const plot = event.currentTarget as HTMLElement;
    const { drawing } = this;
    if (event.button !== 0 || !drawing || this.drag) return;
    const { left, top, width, height } = plot.getBoundingClientRect();
    const places = this.placesOf(drawing);
    // Of two in one place the later one is taken, since only that can be dragged off the other.
    const distances = places.map(
      ([x, y], i) => Math.hypot(left + x * width - event.clientX, top + y * height - event.clientY) - i / 100,
    );
    const i = distances.indexOf(Math.min(...distances));
    if (distances[i] > REACH) return;
    // Or the browser would give the focus to whichever handle is on top.
    event.preventDefault();
    plot.querySelectorAll<HTMLElement>("[role=slider]")[i].focus({ preventScroll: true });
    plot.setPointerCapture(event.pointerId);
    const [stage, scale] = [STAGES[i], this.scaleOf(STAGES[i])];
    const position = positionOf(scale, this.valueOfStage(stage));
    this.drag = { grip: new Grip(event), stage, scale, position, height: 1 - places[i][1] };
  };

  private readonly follow = (event: PointerEvent) => {
    const { drag, drawing } = this;
    if (drag?.grip.down.pointerId !== event.pointerId || !drawing || !drag.grip.follow(event)) return;
    const { stage, scale, position, grip } = drag;
    const [right, up] = [event.clientX - grip.down.clientX, grip.down.clientY - event.clientY];
    // A finger that only taps still wobbles a little.
    if (!(drag.moved ||= Math.hypot(right, up) > 2)) return;
    const { width, height } = (event.currentTarget as Element).getBoundingClientRect();
    // An option stays as it is written until the pointer has moved along its axis.
    const moves = (name: Stage, pixels: number) => pixels !== 0 || this.edits.has(join(this.bound.path, name));
    if (stage !== "sustain" && moves(stage, right))
      this.edit(stage, valueAt(scale, position + right / width / SEGMENT));
    if ((stage !== "decay" && stage !== "sustain") || !moves("sustain", up)) return;
    const level = clamp(drag.height + up / height, 0, 1) ** (1 / drawing.shape.exponent);
    this.edit("sustain", valueAt(linear(0, 1), level));
  };

  private press(stage: Stage, event: KeyboardEvent): void {
    const value = valueAfter(event, this.scaleOf(stage), this.valueOfStage(stage));
    if (value === undefined) return;
    event.preventDefault();
    this.edit(stage, value);
  }

  /** @internal */
  protected override willUpdate(changed: PropertyValues): void {
    if (changed.size === 0) return;
    this.look();
    this.watch.wake();
  }

  private plotView(drawing: Drawing) {
    const { progress } = this;
    const { options, edges, levelAt, path } = drawing;
    const at = ([x, y]: number[]) => `left: ${100 * x}%; top: ${100 * y}%`;
    const texts = STAGES.map((stage) =>
      isNoteLength(options[stage]) ? options[stage] : format(this.valueOfStage(stage), stage === "sustain" ? "" : "s"),
    );
    const handles = this.placesOf(drawing).map((place, i) => {
      const stage = STAGES[i];
      const { min, max } = this.scaleOf(stage);
      return html`<div
        part="handle"
        role="slider"
        tabindex="0"
        aria-label=${stage}
        aria-valuemin=${min}
        aria-valuemax=${max}
        aria-valuenow=${clamp(this.valueOfStage(stage), min, max)}
        aria-valuetext=${texts[i]}
        .style=${at(place)}
        @keydown=${(event: KeyboardEvent) => this.press(stage, event)}
        @keyup=${this.endKeys}
        @blur=${this.endKeys}
      ></div>`;
    });
    const note = progress !== undefined && progress < 4 && [xAt(edges, progress), 1 - clamp(levelAt(progress), 0, 1)];
    return html`<div
        part="plot"
        @pointerdown=${this.grab}
        @pointermove=${this.follow}
        @touchmove=${this.keepTouch}
        @lostpointercapture=${this.letGo}
      >
        <svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true">
          <path part="fill" d="${path}V1"></path>
          <path part="curve" d=${path}></path>
        </svg>
        ${handles} ${note ? html`<div part="note" .style=${at(note)}></div>` : nothing}
      </div>
      <div part="values" aria-hidden="true">
        ${texts.map((text, i) => html`<span>${"ADSR"[i]} <b part="value">${text}</b></span>`)}
      </div>`;
  }

  /** @internal */
  protected override render() {
    const { drawing, bound } = this;
    const { label = bound.label || "Envelope" } = this;
    return html`<div role="group" aria-label=${this.getAttribute("aria-label") ?? label}>
      <div part="label" aria-hidden="true">${label}</div>
      ${drawing ? this.plotView(drawing) : nothing} ${problemView(bound.problem)}
    </div>`;
  }
}
