/** The picture of what a node does: its frequency response if it has one, and else the wave at its output. */
import { isPatch } from "@buttertone/tone/describe";
import { html, nothing } from "lit";
import type { Curve } from "../plot/plot.js";
import type { AnyNode, Binding } from "../shared/binding.js";
import { isEQ } from "./settings.js";

/** A node whose response has parts: the bands of a crossover by number, or the filters of a patch by name. */
interface HasParts {
  modules?: Record<string, { kind: string } | undefined>;
  getFrequencyResponse(len: number, part: number | string): ArrayLike<number>;
}

function responseOf(node: AnyNode & HasParts, part: number | string, len: number): ArrayLike<number> {
  // The plot may look before the panel has seen that a patch has lost a filter.
  const isGone = node.disposed || (node.modules && node.modules[part]?.kind !== "filter");
  return isGone ? [] : node.getFrequencyResponse(len, part);
}

/** What `screenView` depends on, beside the node. */
export function partsOf({ state }: Binding): (number | string)[] {
  if (isPatch(state)) return Object.keys(state.modules).filter((name) => state.modules[name].kind === "filter");
  if (Array.isArray(state.frequencies)) return [...Array(state.frequencies.length + 1).keys()];
  return "lowFrequency" in state && "family" in state ? [0, 1, 2] : [];
}

export function screenView(binding: Binding) {
  const { node, state } = binding;
  if (isEQ(node)) return html`<bt-eq part="screen" .node=${node}></bt-eq>`;
  const parts = partsOf(binding);
  const isUnfiltered = "envelope" in state && !("filter" in state) && parts.length === 0;
  if (isUnfiltered || !("getFrequencyResponse" in node))
    return "connect" in node ? html`<bt-scope part="screen" .node=${node}></bt-scope>` : nothing;

  const curves: Curve[] = parts.map((part) => ({
    node: { getFrequencyResponse: (len) => responseOf(node as AnyNode & HasParts, part, len) },
    label: typeof part === "string" && parts.length > 1 ? part : undefined,
  }));
  const main = (isPatch(state) && curves.shift()) || { node, label: undefined };
  const output = "connect" in node ? node : undefined;
  return html`<bt-response
    part="screen"
    editable
    .node=${main.node}
    .label=${main.label}
    .curves=${curves}
    .output=${output}
  ></bt-response>`;
}
