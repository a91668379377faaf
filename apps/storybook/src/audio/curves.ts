/** Lines for a `<bt-response>` that are not simply a node's own response. */
import type { Crossover } from "buttertone";
import type { Curve, HasResponse } from "buttertone/ui";

export function decibels(gain: number): number {
  return 20 * Math.log10(Math.max(gain, 1e-10));
}

/** The frequencies at which `getFrequencyResponse(len)` gives its gains. */
export const frequenciesOf = (len: number) => Array.from({ length: len }, (_, i) => 20 + 19980 * (i / len) ** 2);

/** A response from a function that gives the linear gain at some frequencies. */
export function responseFrom(gainsAt: (hz: number[]) => ArrayLike<number>): HasResponse {
  return { getFrequencyResponse: (len) => gainsAt(frequenciesOf(len)) };
}

export function inSeries(...nodes: HasResponse[]): HasResponse {
  return {
    getFrequencyResponse(len) {
      const responses = nodes.map((node) => node.getFrequencyResponse(len));
      return Array.from({ length: len }, (_, i) => responses.reduce((product, gains) => product * gains[i], 1));
    },
  };
}

/** The sum of a splitter's bands, and then each of them. */
export function bandCurves(node: Pick<Crossover, "getFrequencyResponse">, labels = ["Low", "Mid", "High"]): Curve[] {
  const bands = labels.map((label, band) => ({
    label,
    node: { getFrequencyResponse: (len: number) => node.getFrequencyResponse(len, band) },
  }));
  return [{ node, label: "Sum" }, ...bands];
}
