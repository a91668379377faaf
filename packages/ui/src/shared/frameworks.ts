/** What the elements need to know of React and Vue. */

/** The object inside Vue's proxies. Tone finds its native nodes by identity, so a proxy of a node cannot be connected. */
export function unproxied<T>(value: T): T {
  const inner = Reflect.get(Object(value), "__v_raw") as T | undefined;
  return inner ? unproxied(inner) : value;
}

/**
 * The props that React has for an element, if it has rendered or hydrated it. React 19 sets no properties when it
 * hydrates, and a server cannot write a node into an attribute, so this is the only place that has them.
 */
export function reactPropsOf(element: Element): Record<string, unknown> | undefined {
  const key = Object.keys(element).find((name) => name.startsWith("__reactProps$"));
  return key === undefined ? undefined : (Reflect.get(element, key) as Record<string, unknown>);
}
