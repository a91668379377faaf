import { html } from "lit";
import { until } from "lit/directives/until.js";
import type * as Tone from "tone";
import { responseFrom } from "../../audio/curves.js";
import { createSwitch } from "../../audio/switch.js";
import type { Control, Values } from "../../controls/controls.js";
import { inPage } from "../../stage/in-page.js";
import type { Instrument } from "../../stage/instrument.js";
import { story } from "../../stage/story.js";
import { tilesView } from "../../ui/tiles.js";
import "./comparison.css";
import { gainsAt, type Measurement } from "./measure.js";

export const SIDES = ["Buttertone", "Tone"] as const;
export type Side = (typeof SIDES)[number];

export const verdictsView = (verdict: (side: number) => unknown) =>
  tilesView("Measured in this browser", SIDES, (i) => html`<p>${verdict(i)}</p>`, "verdicts");

export interface Experiment extends Pick<Instrument, "title" | "blurb" | "range"> {
  controls: Control[];
  /** Starts the one sound that both sides get. */
  source(): Tone.ToneAudioNode;
  /** Makes one side's node, for listening. */
  make(side: Side, values: Values, context: Tone.BaseContext): Tone.ToneAudioNode;
  measure(side: Side, values: Values): Promise<Measurement>;
  /** The headline of a measurement. */
  verdict(measured: Measurement, values: Values): string;
}

/** Tone's node and ours on one source, with a switch that crossfades between them. */
export function comparison(experiment: Experiment) {
  const { title, blurb, range, controls } = experiment;
  let latest: { key: string; results: Promise<Measurement[]> } | undefined;
  let measured: Measurement[] = [];
  const curves = SIDES.map((label, i) => ({
    label,
    node: responseFrom((hz) => (measured[i] ? gainsAt(measured[i], hz) : hz.fill(0))),
  }));

  // One measurement at a time: a dragged slider skips the settings that it has already left.
  function measureBoth(values: Values): Promise<Measurement[]> {
    const key = controls.map(({ name }) => values[name]).join();
    if (latest?.key === key) return latest.results;
    const results = Promise.allSettled([latest?.results]).then(async () => {
      if (latest?.results !== results) return [];
      return (measured = await Promise.all(SIDES.map((side) => experiment.measure(side, values))));
    });
    latest = { key, results };
    return results;
  }

  return story({
    title,
    blurb,
    range,
    controls: [{ name: "listen", label: "Listen to", options: SIDES, value: "Tone" }, ...controls],
    extras(values) {
      const verdict = (i: number) =>
        measureBoth(values).then(
          (both) => both[i] && experiment.verdict(both[i], values),
          (error: Error) => error.message,
        );
      return verdictsView((i) => until(verdict(i), "Measuring…"));
    },
    launch: inPage((values) => {
      const source = experiment.source();
      const nodes = SIDES.map((side) => experiment.make(side, values, source.context));
      const selector = createSwitch(nodes, source.context.destination, SIDES.indexOf(values.listen as Side));
      source.fan(...nodes);
      return {
        curves: () => curves,
        set({ listen, ...changes }) {
          for (const node of nodes) node.set(changes);
          if (listen) selector.hear((i) => SIDES[i] === listen);
        },
        dispose: () => [source, ...nodes, selector].forEach((node) => node.dispose()),
      };
    }),
  });
}
