import { refuse } from "@buttertone/core/check";
import { css, html, nothing, type PropertyValues } from "lit";
import type { ToneAudioNode } from "tone";
import { describe, isEditable, type EditableFilter, type FilterEdit } from "../plot/filter-handle.js";
import { Handles } from "../plot/handles.js";
import { colourOf, Plot, type Curve, type HasResponse } from "../plot/plot.js";
import { plotStyles } from "../plot/plot.styles.js";
import { CheckedElement } from "../shared/checked-element.js";
import { alive, flag, number, objectWith, text } from "../shared/properties.js";
import { theme } from "../shared/theme.js";
import { Watch } from "../shared/watch.js";

const isCurve = (curve?: Curve) => curve && (!curve.node || typeof curve.node.getFrequencyResponse === "function");

function checkCurves(name: string, value: unknown): unknown {
  if (Array.isArray(value) && value.every(isCurve)) return value;
  return refuse(name, value, "an array of { node, label }, where each node has getFrequencyResponse");
}

/**
 * `<bt-response>` draws a node's frequency response over the spectrum of its output, and follows it as it moves.
 *
 * @example
 * ```ts
 * import * as Tone from "tone";
 * import { Filter } from "buttertone";
 * import "buttertone/ui";
 *
 * const filter = new Filter(800, "lowpass", -24).toDestination();
 * new Tone.Oscillator({ frequency: 110, type: "sawtooth", volume: -14 }).connect(filter).start();
 *
 * const plot = document.body.appendChild(document.createElement("bt-response"));
 * plot.editable = true;
 * plot.node = filter;
 * ```
 * @fires input - The handle has moved. `detail` has the values that changed, such as `{ frequency, Q }`.
 * @fires change - The handle has been let go. `detail` has all the values that it changed.
 * @csspart plot - The area inside the axes.
 * @csspart grid - The grid lines, an SVG path.
 * @csspart curve - Each curve, an SVG path. The first is also `main-curve`.
 * @csspart spectrum - The spectrum, an SVG path.
 * @csspart handle - The handle.
 * @csspart legend - The list of labels.
 * @slot - Content to lay over the area inside the axes.
 */
export class ResponseElement extends CheckedElement {
  /** @internal */
  static override properties = {
    node: objectWith(["getFrequencyResponse"], "a node that has getFrequencyResponse, such as a Filter"),
    output: objectWith(["connect"], "an audio node"),
    curves: { attribute: false, check: checkCurves },
    label: text,
    editable: flag,
    noSpectrum: { ...flag, attribute: "no-spectrum" },
    min: number(),
    max: number(),
  };
  /** @internal */
  static override styles = [
    theme,
    plotStyles,
    css`
      :host {
        display: flex;
        flex-direction: column;
        width: 100%;
        height: 240px;
      }
    `,
  ];

  /** The node to draw: one of ours, or anything that has Tone's `getFrequencyResponse`. */
  declare node: HasResponse | undefined;
  /** The node whose spectrum is drawn behind the curve. Default: `node`. */
  declare output: ToneAudioNode | AudioNode | undefined;
  /** More curves to draw, each as `{ node, label }`. */
  declare curves: Curve[] | undefined;
  /** The name of `node` in the legend, and for screen readers. */
  declare label: string | undefined;
  /** Whether a filter gets a handle: sideways for its cutoff, and up and down for its Q or gain. */
  declare editable: boolean | undefined;
  /** Whether to leave out the spectrum. */
  declare noSpectrum: boolean | undefined;
  /** The gain at the bottom of the plot, in dB. Default -60. */
  declare min: number | undefined;
  /** The gain at the top of the plot, in dB. Default 24. */
  declare max: number | undefined;

  private readonly plot = new Plot();
  private readonly watch = new Watch(
    this,
    () => this.look(),
    () => this.plot.release(),
  );
  /** What the handle has changed since it was taken. */
  private edits: FilterEdit = {};
  /** A setting such as a peak's Q at 0 dB can change while the curve does not. */
  private described = "";
  private readonly handles = new Handles<EditableFilter>({
    edit: (change) => {
      const edit = change();
      Object.assign(this.edits, edit);
      this.watch.wake();
      if (Object.keys(edit).length > 0) this.emit("input", edit);
    },
    finish: () => {
      const { edits } = this;
      this.edits = {};
      if (Object.keys(edits).length > 0) this.emit("change", edits);
    },
  });

  private get range() {
    return { min: this.min ?? -60, max: this.max ?? 24 };
  }

  private get filter(): EditableFilter | undefined {
    const node = alive(this.node);
    return this.editable && node && isEditable(node) ? node : undefined;
  }

  private look(): boolean {
    const { node, label, curves = [], described, filter } = this;
    const own = node && "connect" in node ? (node as HasResponse & ToneAudioNode) : undefined;
    const output = this.noSpectrum ? undefined : (this.output ?? own);
    this.described = filter ? describe(filter) : "";
    return this.plot.read([{ node, label }, ...curves], output, this.range) || this.described !== described;
  }

  /** @internal */
  protected override willUpdate(changed: PropertyValues): void {
    if (changed.size > 0 || !this.hasUpdated) this.watch.wake();
  }

  /** @internal */
  protected override render() {
    const { filter, label } = this;
    const handle = filter && { filter, name: label ?? "Filter", text: "", colour: colourOf(0), selected: true };
    return this.plot.view(
      label ? `Frequency response of ${label}` : "Frequency response",
      html`<slot></slot>${handle ? this.handles.view([handle], this.range) : nothing}`,
    );
  }
}
