/** Vue's `ref` and `reactive` wrap an object in a Proxy, which has no private fields and cannot be sent to a worklet. */

/** Has Vue leave an object as it is, as its `markRaw` does. */
export function keepFromVue(object: object): void {
  Object.defineProperty(object, "__v_skip", { value: true, configurable: true });
}

/** The object behind one of Vue's proxies, as its `toRaw` gives it. Any other value is returned as it is. */
export function fromVue<T>(value: T): T {
  const raw = (value as { __v_raw?: T } | undefined)?.__v_raw;
  return raw ? fromVue(raw) : value;
}
