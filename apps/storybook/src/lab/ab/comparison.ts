import { html } from "lit";
import { until } from "lit/directives/until.js";
import * as Tone from "tone";
import { responseFrom } from "../../audio/curves.js";
import { smoothTo } from "../../audio/smooth.js";
import type { Control, Values } from "../../controls/controls.js";
import { inPage } from "../../stage/in-page.js";
import type { Instrument } from "../../stage/instrument.js";
import "./comparison.css";
import { gainsAt, type Measurement } from "./measure.js";

export const SIDES = ["Buttertone", "Tone"] as const;
export type Side = (typeof SIDES)[number];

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
export function comparison(experiment: Experiment): Instrument {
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

  return {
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
      const card = (side: Side, i: number) =>
        html`<div class="card">
          <h2>${side}</h2>
          <p>${until(verdict(i), "Measuring…")}</p>
        </div>`;
      return html`<section class="verdicts" aria-label="Measured in this browser">${SIDES.map(card)}</section>`;
    },
    launch: inPage((values) => {
      const source = experiment.source();
      const faders = SIDES.map((side) => new Tone.Gain(Number(side === values.listen)).toDestination());
      const nodes = SIDES.map((side) => experiment.make(side, values, source.context));
      nodes.forEach((node, i) => source.chain(node, faders[i]));
      return {
        curves: () => curves,
        set({ listen, ...changes }) {
          for (const node of nodes) node.set(changes);
          if (listen) faders.forEach(({ gain }, i) => smoothTo(gain, Number(SIDES[i] === listen)));
        },
        dispose: () => [source, ...nodes, ...faders].forEach((node) => node.dispose()),
      };
    }),
  };
}
