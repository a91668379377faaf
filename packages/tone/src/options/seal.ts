import { ToneAudioNode } from "tone";
import { isParam, trackRestingValue } from "../signal/resting.js";
import { keepFromVue } from "./vue.js";

const OURS = /* @__PURE__ */ Symbol.for("buttertone.node");

/** Whether a class is a user's own, which extends one of ours. */
export const isSubclass = (Node: object) => (Reflect.get(Node, "_shipped") ?? Node) !== Node;

/** The Signals and nodes that a node has as public members. As in Tone, its input and output may be replaced. */
function partsOf(node: object): [string, object][] {
  const isPart = ([name, value]: [string, unknown]) => Object(value) === value && !/^(_|(in|out)put$)/.test(name);
  return Object.entries(node).filter(isPart);
}

function trackRestingValues(node: object): void {
  for (const [, part] of partsOf(node)) {
    if (isParam(part)) trackRestingValue(part);
    else if (part instanceof ToneAudioNode && !takesTime(part)) trackRestingValues(part);
  }
}

/** Ends the construction of one of our nodes. Only a subclass can replace its Signals and parts from then on. */
export function seal(node: object): void {
  if (!isSubclass(node.constructor)) {
    for (const [name, part] of partsOf(node))
      if (typeof part === "object") Object.defineProperty(node, name, { writable: false });
  }
  trackRestingValues(node);
  keepFromVue(node);
  Object.defineProperty(node, OURS, { value: true });
}

/** Whether a node's `set` heeds `withTime`. */
export function takesTime(node: object): boolean {
  return OURS in node;
}
